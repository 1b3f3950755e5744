// The small printf, for its two entry points.

#pragma once

#include "core/runtime.h"

#include <stdarg.h>

typedef void text_writer(const char *text, const struct pins_site *site);

/// `put_text` writes the arguments for %s.
void __pins_format(const char *format, va_list *arguments, text_writer *put_text,
                   const struct pins_site *site);
