// Blocks, branches and loops.

#include "Basic/Text.h"
#include "Sema/Checker.h"
#include "pins/AST/Walk.h"

namespace pins {

Expr *Checker::checkErrorExpr(ErrorExpr &node) {
  for (Expr *&part : node.parts)
    check(part);
  return failed(node);
}

void Checker::checkStatement(Expr *&statement) {
  check(statement);
  const auto *binary = llvm::dyn_cast<BinaryExpr>(skipParens(statement));
  if (!binary || !isComparison(binary->op) || binary->type->isError())
    return;
  Diagnostic &warning = diagnostics_.report(Diag::UnusedComparison, binary->operatorSpan);
  if (binary->op == BinaryOp::Equal && binary->left->isAddressable)
    warning.help("an assignment is written with " + quoted(rules_.assignmentSymbol));
}

Expr *Checker::checkBlockExpr(BlockExpr &node) {
  if (node.items.empty())
    return typed(node, voidType());
  for (Expr *&statement : node.items.drop_back())
    checkStatement(statement);
  return typed(node, check(node.items.back()));
}

Expr *Checker::checkIfExpr(IfExpr &node) {
  checkCondition(node.condition);
  checkStatement(node.thenBranch);
  if (node.elseBranch)
    checkStatement(node.elseBranch);
  return typed(node, voidType());
}

Expr *Checker::checkWhileExpr(WhileExpr &node) {
  checkCondition(node.condition);
  checkStatement(node.body);
  return typed(node, voidType());
}

Expr *Checker::checkForExpr(ForExpr &node) {
  checkAs(node.counter, intType(), "the counter of a loop");
  checkAs(node.start, intType(), "the start of a loop");
  checkAs(node.bound, intType(), "the bound of a loop");
  if (node.step)
    checkAs(node.step, intType(), "the step of a loop");
  checkStatement(node.body);
  return typed(node, voidType());
}

} // namespace pins
