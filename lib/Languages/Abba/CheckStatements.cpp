// Statements.

#include "Languages/Abba/AbbaChecker.h"

#include "llvm/Support/SaveAndRestore.h"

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
  bool isCharacter = character && character->routine == &routines::TextAt;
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
    return callRuntime(character->span, routines::TextSet,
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

Expr *AbbaChecker::checkWhileExpr(WhileExpr &node) {
  llvm::SaveAndRestore inLoop(loopDepth_, loopDepth_ + 1);
  return Checker::checkWhileExpr(node);
}

Expr *AbbaChecker::checkExitExpr(ExitExpr &node) {
  if (loopDepth_ == 0)
    diagnostics_.report(Diag::Misplaced, node.span, "there is no loop here to leave");
  return typed(node, voidType());
}

/// The loop works on the value that its source had at the start.
Expr *AbbaChecker::checkForEachExpr(ForEachExpr &node) {
  check(node.source);
  followPointers(node.source);
  Effects::Moment evaluated = effects_.now();
  node.variable->type = node.last ? checkRange(node) : itemTypeOf(*node.source);
  llvm::SaveAndRestore inLoop(loopDepth_, loopDepth_ + 1);
  checkStatement(node.body);
  keepValue(node.source, evaluated);
  return typed(node, voidType());
}

/// Returns the type of the loop's variable.
const Type *AbbaChecker::checkRange(ForEachExpr &node) {
  const Type *type = node.source->type;
  if (requireKind({TypeKind::Int, TypeKind::Char}, type, node.source->span, "the start of a loop"))
    type = errorType();
  checkAs(node.last, type, "the end of this loop");
  return type;
}

const Type *AbbaChecker::itemTypeOf(const Expr &source) {
  const Type *type = source.type;
  if (const auto *container = type->as<ContainerType>())
    return container->key ? container->key : container->element;
  if (type->is(TypeKind::Text))
    return primitive(TypeKind::Char);
  const auto *array = type->as<ArrayType>();
  const auto *row = array ? array->element->as<ArrayType>() : nullptr;
  if (array && !(row && row->isInnerDimension))
    return array->element;
  if (Diagnostic *error = requireKind({}, type, source.span, "what a loop goes through"))
    error->help("it takes a range, a string, a map, a stack or a vector of one dimension");
  return errorType();
}

} // namespace pins::abba
