// Shows a compilation's diagnostics on standard error.

#pragma once

#include "Backend/RemarkList.h"
#include "Build/Options.h"

namespace pins {

/// Shows the diagnostics in source order, and stops at the limit that --error-limit sets.
void showDiagnostics(const DiagnosticEngine &diagnostics, const SourceManager &sources,
                     const Options &options);

void showRemarks(const RemarkList &remarks);

} // namespace pins
