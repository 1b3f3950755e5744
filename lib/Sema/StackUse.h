// The limit on the stack that one function takes.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"

namespace pins {

/// Reports each function whose variables and temporaries together exceed the limit. It runs last,
/// on a program without errors, since only then has the checker added all copies to the tree.
void checkStackUse(const Program &program, uint64_t largestTypeBytes,
                   DiagnosticEngine &diagnostics);

} // namespace pins
