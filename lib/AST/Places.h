// What an expression such as `a[i].f` is a part of.

#pragma once

#include "pins/AST/Expr.h"

namespace pins {

/// The operand whose storage contains `place`: `a` for `a[i]`, `a.f`, `(a)` or a cast of `a`. Null
/// for any other node.
const Expr *baseOf(const Node &place);

/// The outermost storage that contains `place`, which is mostly a name or a dereference.
const Expr &rootOf(const Expr &place);

/// The variable that contains `place`; null if a pointer is followed on the way there.
const VarDecl *variableContaining(const Expr &place);

/// Whether `variable` stands for a value that is stored elsewhere, whose address it holds.
inline bool isIndirect(const VarDecl &variable) {
  bool mayBorrow =
      variable.role == VarRole::ValueParameter || variable.role == VarRole::LoopVariable;
  return variable.role == VarRole::ReferenceParameter ||
         (mayBorrow && variable.type->isAggregate());
}

} // namespace pins
