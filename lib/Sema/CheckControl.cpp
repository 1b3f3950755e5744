// Blocks, branches and loops.

#include "Sema/Checker.h"
#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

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
    warning.help("an assignment is written with '='");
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

Expr *Checker::checkExitExpr(ExitExpr &node) {
  if (loopDepth_ == 0)
    diagnostics_.report(Diag::Misplaced, node.span, "there is no loop here to leave");
  return typed(node, voidType());
}

Expr *Checker::checkForEachExpr(ForEachExpr &node) {
  check(node.source);
  node.variable->type = checkLoopSource(node);
  llvm::SaveAndRestore inLoop(loopDepth_, loopDepth_ + 1);
  checkStatement(node.body);
  return typed(node, voidType());
}

/// Returns the type of the loop's variable.
const Type *Checker::checkLoopSource(ForEachExpr &node) {
  const Type *type = node.source->type;
  if (node.last) {
    if (requireKind({TypeKind::Int, TypeKind::Char}, type, node.source->span,
                    "the start of a loop"))
      type = errorType();
    checkAs(node.last, type, "the end of this loop");
    return type;
  }

  if (const auto *container = type->as<ContainerType>())
    return container->key ? container->key : container->element;
  if (type->is(TypeKind::Text))
    return primitive(TypeKind::Char);
  const auto *array = type->as<ArrayType>();
  const auto *row = array ? array->element->as<ArrayType>() : nullptr;
  if (array && !(row && row->isInnerDimension))
    return array->element;
  if (Diagnostic *error = requireKind({}, type, node.source->span, "what a loop goes through"))
    error->help("it takes a range, a string, a map, a stack or a vector of one dimension");
  return errorType();
}

Expr *Checker::checkWhileExpr(WhileExpr &node) {
  checkCondition(node.condition);
  llvm::SaveAndRestore inLoop(loopDepth_, loopDepth_ + 1);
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
