// Builds the message of a run-time error, piece by piece.

#pragma once

#include "core/runtime.h"

/// Flushes the output, and writes "FILE:LINE:COLUMN: error: ". `site` may be null.
void __pins_begin_error(const struct pins_site *site);
/// Ends the line so far, and starts a note about `site`.
void __pins_begin_note(const struct pins_site *site);
void __pins_note_declaration(const struct pins_variable *variable);
void __pins_say(const char *text);
void __pins_say_quoted(const char *name);
void __pins_say_position(const struct pins_site *site);
void __pins_say_number(int64_t number);
/// "1 byte", "2 bytes".
void __pins_say_bytes(int64_t count);
void __pins_say_address(uintptr_t address);
/// Adds the call trace, if the program keeps one, and exits with status 1.
_Noreturn void __pins_end_error(void);
