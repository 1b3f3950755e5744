// Shows a compilation's diagnostics on standard error.

#pragma once

#include "Build/Options.h"

namespace pins {

/// Shows the diagnostics in source order, and stops at the limit that --error-limit sets.
void showDiagnostics(const DiagnosticEngine &diagnostics, const SourceManager &sources,
                     const Options &options);

} // namespace pins
