// The limit on the stack that one function takes.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"

namespace pins {

/// Reports each function whose variables fit, but not together with its copies. This is the last
/// step on a program that is free of errors, since only then are all copies in the tree.
void checkStackUse(const Program &program, DiagnosticEngine &diagnostics);

} // namespace pins
