// The courses change their language every year, and pinsc knows only some of the editions.

#pragma once

#include "Languages/Language.h"

namespace pins {

/// Warns if the extension of `file` belongs to an edition that pinsc lacks. Such a program may well
/// compile as the language `chosen`, and then behave differently than in its own edition.
void warnOfOtherEdition(const SourceFile &file, const Language &chosen,
                        DiagnosticEngine &diagnostics);

} // namespace pins
