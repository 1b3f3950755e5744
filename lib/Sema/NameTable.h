// Lists the names of a bound program for editors.

#pragma once

#include "pins/AST/Program.h"

namespace pins {

/// Gives the part of `scope` in which a declaration of that scope is visible.
using VisibilityRule = Span (*)(const Decl &decl, Span scope);

/// The program must not be checked yet. With no `rule`, a declaration is visible in its whole
/// scope.
NameTable makeNameTable(const Program &program, VisibilityRule rule);

} // namespace pins
