// Traversals of the syntax tree.

#pragma once

#include "pins/AST/Expr.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

namespace pins {

/// Calls `visit` on each direct child of `node`. A scope's declarations come before its body.
void forEachChild(const Node &node, llvm::function_ref<void(Node &)> visit);

/// Calls `enter` on `root` and every node below it, parents first, and skips the children of a node
/// for which it returns false. Uses no recursion, so it is safe on the deepest tree.
void walk(const Node &root, llvm::function_ref<bool(const Node &node, unsigned depth)> enter);

/// Lists `last` and the binary expressions down its left side, in the order of evaluation. For
/// `a + b - c` that is `a + b`, then the whole expression.
template <typename Binary>
llvm::SmallVector<Binary *, 4> leftSpine(Binary &last) {
  llvm::SmallVector<Binary *, 4> spine;
  for (Binary *link = &last; link; link = llvm::dyn_cast<BinaryExpr>(link->left))
    spine.push_back(link);
  std::reverse(spine.begin(), spine.end());
  return spine;
}

template <typename Expression>
Expression *skipParens(Expression *expr) {
  while (auto *paren = llvm::dyn_cast<ParenExpr>(expr))
    expr = paren->inner;
  return expr;
}

/// The declaration that `expr` names, in parentheses or not; otherwise null.
Decl *namedDecl(const Expr *expr);

/// The innermost expression that gives a block or a scope its value.
const Expr *yieldingExpr(const Expr *expr);

} // namespace pins
