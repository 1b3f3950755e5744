// Which modules a program is made of.

#pragma once

#include "pins/AST/Program.h"

namespace pins {

/// `module` and all the modules that it imports, directly or not.
std::vector<const ModuleDecl *> importClosureOf(const ModuleDecl &module);

/// The import closure of the module that execution starts in. Empty if there is no such module.
std::vector<const ModuleDecl *> modulesReachedFromEntry(const Program &program);

} // namespace pins
