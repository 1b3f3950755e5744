// Statements. Numbers such as 4.3.7 are paragraphs of abba's definition.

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

/// Both sides have the same type (4.4.2). The definition is silent on the order of evaluation;
/// pinsc evaluates the value before the target.
Expr *AbbaChecker::checkAssignExpr(AssignExpr &node) {
  Effects::Moment start = effects_.now();
  check(node.value);
  Effects::Moment valueEvaluated = effects_.now();
  const Type *type = checkUnread(node.target);

  // A character of a string has no address, so `s[i] <- c` is a write to `s`.
  auto *character = dyn_cast<CallExpr>(node.target);
  bool isCharacter = character && character->routine == &routines::TextAt;
  Expr *changed = isCharacter ? character->arguments[0] : node.target;
  if (!requireWritable(*changed, Use::Write, "be assigned to"))
    return typed(node, voidType());
  if (Diagnostic *error = requireType(node.value, type, "the assigned value"))
    noteDeclaration(*error, *node.target);
  copyIfChanged(node.value, valueEvaluated);
  if (type->isManaged)
    managedAssignments_.push_back({&node, {start, valueEvaluated}});
  effects_.noteWrite(*changed);

  if (isCharacter)
    return callRuntime(character->span, routines::TextSet,
                       {node.value, changed, character->arguments[1]}, voidType());
  return typed(node, voidType());
}

/// `return` has no value in a procedure (4.7.6), and must have one in a function (4.7.7).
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

/// 4.3.7: `exit` stands only inside a loop.
Expr *AbbaChecker::checkExitExpr(ExitExpr &node) {
  if (loopDepth_ == 0)
    diagnostics_.report(Diag::Misplaced, node.span, "there is no loop here to leave");
  return typed(node, voidType());
}

/// The definition is silent on a body that changes what the loop goes through; pinsc keeps going
/// through the value that the source had at the start.
Expr *AbbaChecker::checkForEachExpr(ForEachExpr &node) {
  check(node.source);
  followPointers(node.source);
  Effects::Moment evaluated = effects_.now();
  node.variable->type = node.last ? checkRange(node) : itemTypeOf(*node.source);
  llvm::SaveAndRestore inLoop(loopDepth_, loopDepth_ + 1);
  checkStatement(node.body);
  copyIfChanged(node.source, evaluated);
  return typed(node, voidType());
}

/// Returns the type of the variable in `for i in a ... b`. The definition is silent on the type of
/// a range (2.3.10); pinsc takes `int` and `char`.
const Type *AbbaChecker::checkRange(ForEachExpr &node) {
  const Type *type = node.source->type;
  if (requireKind({TypeKind::Int, TypeKind::Char}, type, node.source->span, "the start of a loop"))
    type = errorType();
  checkAs(node.last, type, "the end of this loop");
  warnIfLoopIsEmpty(*node.source, *node.last, /*includesBound=*/true, /*step=*/nullptr);
  return type;
}

/// `foreach` goes through a stack's elements (4.3.3), a map's keys (4.3.4) or a vector of one
/// dimension (4.3.5). The definition is silent on strings; pinsc goes through their characters.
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
