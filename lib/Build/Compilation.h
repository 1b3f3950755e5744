// From parsed options to outputs.

#pragma once

#include "Build/Options.h"

namespace pins {

/// Does what `options` ask, shows the diagnostics, and returns the exit status.
int compile(const Options &options);

} // namespace pins
