// Builds a Type from each TypeExpr.

#include "Sema/Checker.h"
#include "Sema/Constants.h"
#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

using llvm::dyn_cast;

namespace pins {

const Type *Checker::pointerTo(const Type *target) {
  if (target == errorType())
    return target;
  const Type *&known = pointers_[target];
  if (!known) {
    auto *pointer = program_.makeType<PointerType>();
    pointer->target = target;
    pointer->size = pointer->alignment = PointerBytes;
    known = pointer;
  }
  return known;
}

const Type *Checker::resolveType(TypeExpr &typeExpr) {
  buildType(typeExpr);
  finishTypes();
  return typeExpr.type;
}

const Type *Checker::buildType(TypeExpr &typeExpr) {
  const Type *type = errorType();
  if (auto *keyword = dyn_cast<PrimitiveTypeExpr>(&typeExpr))
    return typeExpr.type = primitive(keyword->primitive);
  if (auto *named = dyn_cast<NamedTypeExpr>(&typeExpr))
    return typeExpr.type = named->decl ? named->decl->type : errorType();

  if (auto *paren = dyn_cast<ParenTypeExpr>(&typeExpr))
    type = buildType(*paren->inner);
  else if (auto *pointer = dyn_cast<PointerTypeExpr>(&typeExpr))
    type = pointerTo(buildType(*pointer->target));
  else if (auto *array = dyn_cast<ArrayTypeExpr>(&typeExpr))
    type = buildArrayType(*array);
  else if (auto *record = dyn_cast<RecordTypeExpr>(&typeExpr))
    type = buildRecordType(*record);
  else if (auto *function = dyn_cast<FunctionTypeExpr>(&typeExpr))
    type = buildFunctionType(function->parameters, *function->result);
  else if (auto *container = dyn_cast<ContainerTypeExpr>(&typeExpr))
    type = makeContainer(container->key ? buildType(*container->key) : nullptr,
                         buildType(*container->element), container->span);
  newTypes_.push_back(&typeExpr);
  return typeExpr.type = type;
}

/// Whether `expr` has nothing but literals and operators in it, so that it can be checked while
/// the declarations around it are not ready.
static bool isLiteralArithmetic(const Expr &expr) {
  bool isLiteral = true;
  walk(expr, [&](const Node &node, unsigned) {
    isLiteral &= llvm::isa<IntLiteral, ParenExpr, UnaryExpr, BinaryExpr>(node);
    return isLiteral;
  });
  return isLiteral;
}

bool Checker::hasEarlierError(const Expr &expr) {
  bool hasError = false;
  walk(expr, [&](const Node &node, unsigned) {
    const auto *name = dyn_cast<NameExpr>(&node);
    hasError |= llvm::isa<ErrorExpr>(node) || (name && !name->decl);
    return !hasError;
  });
  return hasError;
}

std::optional<uint64_t> Checker::evaluateLength(Expr *&length) {
  if (hasEarlierError(*length))
    return std::nullopt;
  std::optional<int64_t> value;
  if (isLiteralArithmetic(*length)) {
    size_t errorsBefore = diagnostics_.errorCount();
    llvm::SaveAndRestore inLength(isInArrayLength_, true);
    check(length);
    if (diagnostics_.errorCount() != errorsBefore)
      return std::nullopt;
    value = foldInteger(*length);
  }

  if (value && *value < static_cast<int64_t>(rules_.shortestArray)) {
    diagnostics_.report(Diag::BadArrayLength, length->span,
                        "at least " + std::to_string(rules_.shortestArray));
    return std::nullopt;
  }
  if (value && (rules_.foldsLengths || plainIntLiteral(*length)))
    return value;

  if (rules_.foldsLengths && length->type && length->type->is(TypeKind::Int)) {
    diagnostics_.report(Diag::BadArrayLength, length->span, "a number, but this divides by zero");
    return std::nullopt;
  }
  Diagnostic &error = diagnostics_.report(Diag::BadArrayLength, length->span,
                                          rules_.foldsLengths ? "arithmetic on integer constants"
                                                              : "one integer constant");
  if (value)
    error.help("write the result", {{length->span, std::to_string(*value)}});
  else
    error.help("write a number, such as 10: the length must be known before the program runs");
  return std::nullopt;
}

std::optional<Checker::IndexRange> Checker::evaluateIndices(ArrayTypeExpr &syntax) {
  std::optional<uint64_t> length = evaluateLength(syntax.length);
  return length ? std::optional(IndexRange{0, *length}) : std::nullopt;
}

const Type *Checker::buildArrayType(ArrayTypeExpr &syntax) {
  const Type *element = buildType(*syntax.element);
  std::optional<IndexRange> indices = evaluateIndices(syntax);
  return indices ? makeArray(element, *indices, syntax.span, syntax.isInnerDimension) : errorType();
}

const Type *Checker::makeArray(const Type *element, IndexRange indices, Span span,
                               bool isInnerDimension) {
  auto *array = program_.makeType<ArrayType>();
  array->element = element;
  array->length = indices.length;
  array->firstIndex = indices.first;
  array->isInnerDimension = isInnerDimension;
  layout_.add(*array, span);
  return array;
}

const Type *Checker::makeContainer(const Type *key, const Type *element, Span span) {
  auto *container = program_.makeType<ContainerType>(key ? TypeKind::Map : TypeKind::Stack);
  container->key = key;
  container->element = element;
  layout_.add(*container, span);
  return container;
}

const Type *Checker::buildRecordType(RecordTypeExpr &syntax) {
  llvm::SmallVector<Field> fields;
  for (const FieldSyntax &field : syntax.fields)
    fields.push_back({field.name.text(), field.name.span, buildType(*field.type)});
  auto *record = program_.makeType<RecordType>();
  record->fields = program_.save(fields);
  record->isUnion = syntax.isUnion;
  for (const Field &field : record->fields)
    fields_.try_emplace({record, field.name}, &field);
  layout_.add(*record, syntax.span);
  return record;
}

const Type *Checker::buildFunctionType(llvm::ArrayRef<TypeExpr *> parameters, TypeExpr &result) {
  llvm::SmallVector<const Type *> parameterTypes;
  for (TypeExpr *parameter : parameters)
    parameterTypes.push_back(buildType(*parameter));
  auto *function = program_.makeType<FunctionType>();
  function->parameters = program_.save(parameterTypes);
  function->result = buildType(result);
  function->size = function->alignment = PointerBytes;
  return function;
}

void Checker::finishTypes() {
  layout_.layOutAll();
  for (const TypeExpr *type : newTypes_)
    checkTypeExpr(*type);
  newTypes_.clear();
}

void Checker::checkTypeExpr(const TypeExpr &type) {
  auto require = [&](const TypeKinds &allowed, const TypeExpr *part, llvm::StringRef what) {
    requireKind(allowed, part->type, part->span, what);
  };
  if (const auto *array = dyn_cast<ArrayTypeExpr>(&type))
    require(rules_.elements, array->element, "the elements of an array");
  if (const auto *record = dyn_cast<RecordTypeExpr>(&type))
    for (const FieldSyntax &field : record->fields)
      require(rules_.elements, field.type, "a field");
  if (const auto *function = dyn_cast<FunctionTypeExpr>(&type)) {
    for (const TypeExpr *parameter : function->parameters)
      require(rules_.parameters, parameter, "a parameter");
    require(rules_.results, function->result, "the result of a function");
  }
}

} // namespace pins
