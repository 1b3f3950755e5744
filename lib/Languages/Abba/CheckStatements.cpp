// Statements.

#include "Languages/Abba/AbbaChecker.h"

using llvm::dyn_cast;

namespace pins::abba {

void AbbaChecker::checkStatement(Expr *&statement) {
  statement_ = statement;
  check(statement);
}

Expr *AbbaChecker::checkBlockExpr(BlockExpr &node) {
  for (Expr *&statement : node.items)
    checkStatement(statement);
  return typed(node, voidType());
}

Expr *AbbaChecker::checkAssignExpr(AssignExpr &node) {
  Effects::Moment start = effects_.now();
  check(node.value);
  Effects::Moment valueEvaluated = effects_.now();
  const Type *type = checkUnread(node.target);

  // A character of a string has no address of its own.
  auto *character = dyn_cast<CallExpr>(node.target);
  bool isCharacter = character && character->routine == &runtime::TextAt;
  Expr *changed = isCharacter ? character->arguments[0] : node.target;
  if (!requireWritable(*changed, Use::Write, "be assigned to"))
    return typed(node, voidType());
  if (Diagnostic *error = requireType(node.value, type, "the assigned value"))
    noteDeclaration(*error, *node.target);
  keepValue(node.value, valueEvaluated);
  if (type->isManaged)
    managedAssignments_.push_back({&node, {start, valueEvaluated}});
  effects_.noteWrite(*changed);

  if (isCharacter)
    return callRuntime(character->span, runtime::TextSet,
                       {node.value, changed, character->arguments[1]}, voidType());
  return typed(node, voidType());
}

Expr *AbbaChecker::checkReturnExpr(ReturnExpr &node) {
  const Type *result = function_->resultType();
  if (node.value && !result->isVoid())
    return Checker::checkReturnExpr(node);
  if (node.value) {
    check(node.value);
    diagnostics_.report(Diag::BadReturn, node.value->span, "only a function can return a value");
  } else if (!result->isVoid() && !result->isError()) {
    diagnostics_.report(Diag::BadReturn, node.span,
                        "this function must return a value of type " + describe(result));
  }
  return typed(node, voidType());
}

const Type *AbbaChecker::checkLoopSource(ForEachExpr &node) {
  followPointers(node.source);
  loopStarts_.push_back(effects_.now());
  return Checker::checkLoopSource(node);
}

/// The loop works on the value that its source had at the start.
Expr *AbbaChecker::checkForEachExpr(ForEachExpr &node) {
  Checker::checkForEachExpr(node);
  keepValue(node.source, loopStarts_.back());
  loopStarts_.pop_back();
  return &node;
}

} // namespace pins::abba
