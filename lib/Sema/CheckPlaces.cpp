// Lvalues (names, array elements, fields and dereferences), address-of and assignment.

#include "Basic/Text.h"
#include "Sema/Checker.h"
#include "pins/AST/Walk.h"

namespace pins {

Expr *Checker::checkNameExpr(NameExpr &node) {
  if (!node.decl)
    return failed(node);
  return typed(node, node.decl->type, llvm::isa<VarDecl>(node.decl));
}

Expr *Checker::checkAddressOfExpr(AddressOfExpr &node) {
  const Type *type = check(node.operand);
  if (type->isError() || requireAddressable(*node.operand, "have its address taken"))
    return failed(node);
  return typed(node, pointerTo(type));
}

Expr *Checker::checkDerefExpr(DerefExpr &node) {
  const Type *type = check(node.pointer);
  if (const auto *pointer = type->as<PointerType>())
    return typed(node, pointer->target, /*isAddressable=*/true);
  if (!type->isError()) {
    Diagnostic &error =
        diagnostics_.report(Diag::NotAPointer, node.pointer->span, "followed", describe(type));
    noteDeclaration(error, *node.pointer);
    error.guess("to use the value itself, remove the " + quoted(sourceOf(node.operatorSpan)),
                {{node.operatorSpan, ""}});
  }
  return failed(node);
}

Expr *Checker::checkIndexExpr(IndexExpr &node) {
  check(node.array);
  checkAs(node.index, intType(), "an index");
  return selectElement(node);
}

Expr *Checker::selectElement(IndexExpr &node) {
  const Type *type = node.array->type;
  if (const auto *array = type->as<ArrayType>()) {
    warnIfOutOfRange(node, *array);
    return typed(node, array->element, /*isAddressable=*/true);
  }
  if (!type->isError()) {
    Diagnostic &error = diagnostics_.report(Diag::NotIndexable, node.array->span, describe(type));
    noteDeclaration(error, *node.array);
    explainNotIndexable(error, node);
  }
  return failed(node);
}

void Checker::warnIfOutOfRange(const IndexExpr &node, const ArrayType &array) {
  std::optional<int64_t> index = foldInteger(*node.index);
  if (!index || static_cast<uint64_t>(*index - array.firstIndex) < array.length ||
      node.index->type->isError())
    return;
  Diagnostic &warning = diagnostics_.report(Diag::IndexOutOfRange, node.index->span, *index,
                                            describe(node.array->type));
  noteDeclaration(warning, *node.array);
  if (array.length > 0)
    warning.help("its indices go from " + llvm::Twine(array.firstIndex) + " to " +
                 llvm::Twine(array.firstIndex + static_cast<int64_t>(array.length - 1)));
}

const Field *Checker::findField(const RecordType &record, llvm::StringRef name) {
  return fields_.lookup({&record, name});
}

Expr *Checker::checkFieldExpr(FieldExpr &node) {
  check(node.record);
  return selectField(node);
}

Expr *Checker::selectField(FieldExpr &node) {
  const Type *type = node.record->type;
  if (type->isError() || !node.name.identifier)
    return failed(node);
  const auto *record = type->as<RecordType>();
  node.field = record ? findField(*record, node.name.text()) : nullptr;
  if (node.field)
    return typed(node, node.field->type, node.record->isAddressable);

  Diagnostic &error = diagnostics_.report(Diag::NoSuchField, node.name.span, describe(type),
                                          quoted(node.name.text()));
  explainMissingField(error, node);
  return failed(node);
}

const Type *Checker::checkAssignment(AssignExpr &node, bool needsAddress) {
  const Type *type = check(node.target);
  check(node.value);
  if (needsAddress && requireAddressable(*node.target, "be assigned to"))
    return errorType();
  if (requireKind(rules_.assignable, type, node.target->span, "the target of an assignment"))
    return errorType();
  Diagnostic *error = requireType(node.value, type, "the assigned value");
  if (!error)
    return type;
  if (namedDecl(node.target))
    noteDeclaration(*error, *node.target);
  else
    error->note(node.target->span, "the target has type " + describe(type));
  return errorType();
}

Expr *Checker::checkAssignExpr(AssignExpr &node) {
  checkAssignment(node);
  return typed(node, voidType());
}

} // namespace pins
