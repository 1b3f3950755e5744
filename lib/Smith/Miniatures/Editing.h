// Walking, copying and tidying a miniature's tree. Its last function is `main`.

#pragma once

#include "Smith/Program.h"

#include <functional>

namespace smith {

// These visit parents before their children. `visit` may change the node that it is given.
void forEachFunction(Program &program, const std::function<void(Function &)> &visit);
void forEachBlock(Program &program, const std::function<void(Block &)> &visit);
void forEachExpr(Program &program, const std::function<void(Expr &)> &visit);

/// A copy whose expressions refer to its own declarations.
Program copyOf(const Program &program);

/// Removes the functions that `main` cannot reach, and the variables that nothing names.
void removeUnused(Program &program);

} // namespace smith
