// Shows a compilation's diagnostics on standard error.

#pragma once

#include "Build/Options.h"

namespace pins {

/// In source order, up to the limit on errors.
void showDiagnostics(const DiagnosticEngine &diagnostics, const SourceManager &sources,
                     const Options &options);

} // namespace pins
