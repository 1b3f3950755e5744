// Whether variables that are declared among the statements, as in C, can move to the top of their
// function without a change of meaning.

#pragma once

#include "pins/AST/Expr.h"

namespace pins {

struct MisplacedName {
  const Identifier *name;
  /// The node that stands for its declaration.
  const Expr *statement = nullptr;
};

/// In C, a name is visible from its declaration to the end of the block or loop around that. Moving
/// it is safe if each use in `body` is in exactly one such scope.
bool canHoist(llvm::ArrayRef<MisplacedName> names, const Expr &body);

} // namespace pins
