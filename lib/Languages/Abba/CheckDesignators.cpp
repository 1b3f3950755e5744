// Designators: what may be read and written, and where pointers are dereferenced implicitly.
// Numbers such as 4.4.5 are paragraphs of abba's definition.

#include "Basic/Text.h"
#include "Languages/Abba/AbbaChecker.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins::abba {

using enum TypeKind;

/// The limit on implicit dereferences in a row. Each adds a node, and the tree must stay shallow.
constexpr unsigned MostFollowedPointers = 16;

static std::string describeRestriction(const VarDecl &variable) {
  if (variable.role == VarRole::LoopVariable)
    return "the variable of a loop";
  return variable.isParameter() ? "an 'in' parameter" : "a constant";
}

/// The name at the start of a designator that is not checked yet.
static const Expr *leadingName(const Expr *designator) {
  if (const auto *element = dyn_cast<IndexExpr>(designator))
    return leadingName(element->array);
  const auto *field = dyn_cast<FieldExpr>(designator);
  return field ? leadingName(field->record) : designator;
}

const Type *AbbaChecker::checkUnread(Expr *&designator) {
  unreadName_ = leadingName(designator);
  return check(designator);
}

Expr *AbbaChecker::checkNameExpr(NameExpr &node) {
  Checker::checkNameExpr(node);
  if (const auto *variable = llvm::dyn_cast_if_present<VarDecl>(node.decl))
    effects_.noteUse(*variable);
  if (&node != unreadName_)
    requireReadable(node);
  return &node;
}

/// 4.7.5: an `out` parameter is write-only.
void AbbaChecker::requireReadable(const Expr &designator) {
  if (const auto *character = dyn_cast<CallExpr>(&designator);
      character && character->routine == &routines::TextAt)
    return requireReadable(*character->arguments.front());
  const VarDecl *variable = variableOf(designator);
  const Expr &name = rootOf(designator);
  if (variable && variable->access == Access::WriteOnly && reportedReads_.insert(&name).second)
    diagnostics_.report(Diag::WriteOnly, name.span, quoted(variable->name.text()))
        .note(variable->name.span, "it is declared here")
        .help("to read it too, declare it 'in out'");
}

/// Loop variables (4.3.2), `in` parameters (4.7.5) and constants are read-only.
bool AbbaChecker::requireWritable(Expr &designator, Use use, llvm::StringRef purpose) {
  if (designator.type->isError() || requireAddressable(designator, purpose))
    return false;
  if (use == Use::Update)
    requireReadable(designator);
  const VarDecl *variable = variableOf(designator);
  if (variable && variable->access == Access::ReadOnly) {
    diagnostics_
        .report(Diag::ReadOnly, designator.span, quoted(variable->name.text()),
                describeRestriction(*variable))
        .note(variable->name.span, "it is declared here");
    return false;
  }
  prepareForWriting(designator);
  return true;
}

/// Makes the map lookups in `designator` add missing keys. If the designator is a part of a value
/// parameter, makes the routine work on its own copy of the argument.
void AbbaChecker::prepareForWriting(Expr &designator) {
  setLookupRoutine(designator, routines::MapEntry);
  for (Expr *part = &designator; part; part = baseOf(*part)) {
    if (auto found = subscriptsWithEffects_.find(part); found != subscriptsWithEffects_.end()) {
      found->second.isWrittenTo = true;
      heldAddresses_.push_back({part, found->second.interval, 0});
    }
  }
  if (VarDecl *variable = variableOf(designator);
      variable && variable->role == VarRole::ValueParameter)
    variable->role = VarRole::CopyingParameter;
}

Expr *AbbaChecker::follow(Expr *pointer) {
  requireReadable(*pointer);
  return typed(*program_.make<DerefExpr>(pointer->span, pointer, pointer->span),
               pointer->type->as<PointerType>()->target, /*isAddressable=*/true);
}

/// 4.4.5: a pointer is dereferenced implicitly where only its target can be meant.
const Type *AbbaChecker::followPointers(Expr *&expr) {
  for (unsigned count = 0;
       count < MostFollowedPointers && expr->type->is(Pointer) && expr->isAddressable; ++count)
    expr = follow(expr);
  return expr->type;
}

std::optional<unsigned> AbbaChecker::countDerefs(const Expr &from, const Type *wanted) {
  const Type *type = from.type;
  // 4.4.3: `null` fits every pointer type.
  if (type == pointerTo(voidType()) && wanted->is(Pointer))
    return 0;
  for (unsigned count = 0; count <= MostFollowedPointers; ++count) {
    if (areEqual(type, wanted))
      return count;
    if (!type->is(Pointer) || !from.isAddressable)
      break;
    type = type->as<PointerType>()->target;
  }
  return std::nullopt;
}

/// Types are compared by structure (4.4.1), and nothing is converted (4.4.2) except by implicit
/// dereferencing (4.4.5).
bool AbbaChecker::converts(Expr *&value, const Type *wanted) {
  std::optional<unsigned> derefs = countDerefs(*value, wanted);
  for (unsigned count = derefs.value_or(0); count > 0; --count)
    value = follow(value);
  return derefs.has_value();
}

/// `(x)` is a value and not a designator (1.13, 2.6.1), so it has no address.
Expr *AbbaChecker::checkParenExpr(ParenExpr &node) {
  return typed(node, check(node.inner));
}

/// A dot selects a module's member or a record's field (4.1.4), also through a pointer (4.4.5).
Expr *AbbaChecker::checkFieldExpr(FieldExpr &node) {
  if (llvm::isa_and_present<ModuleDecl>(namedDecl(node.record)))
    return checkNameExpr(*program_.make<NameExpr>(node.span, node.name.identifier, node.member));
  check(node.record);
  followPointers(node.record);
  return selectField(node);
}

/// 4.5.7: `&` points at a variable. The definition is silent on read-only ones; pinsc warns.
Expr *AbbaChecker::checkAddressOfExpr(AddressOfExpr &node) {
  if (Checker::checkAddressOfExpr(node)->type->isError())
    return &node;
  const VarDecl *variable = variableOf(*node.operand);
  if (variable && variable->access == Access::ReadOnly)
    diagnostics_.report(Diag::AddressOfReadOnly, node.span, quoted(variable->name.text()),
                        describeRestriction(*variable));
  // Prepare for writes through the pointer, except to a loop variable or a constant: those may
  // alias a value that must not change, and even a lookup for writing can change a map.
  if (!variable || variable->access != Access::ReadOnly || variable->isParameter()) {
    prepareForWriting(*node.operand);
    setLookupRoutine(*node.operand, routines::MapPin);
  }
  effects_.noteAddressTaken(*node.operand);
  effects_.noteWrite(*node.operand);
  return &node;
}

static bool isInnerDimension(const Type *type) {
  const auto *array = type->as<ArrayType>();
  return array && array->isInnerDimension;
}

static unsigned countDimensions(const Type *type) {
  const auto *array = type->as<ArrayType>();
  return array && isInnerDimension(array->element) ? 1 + countDimensions(array->element) : 1;
}

/// Checks all the subscripts in one pair of brackets. `a[i, j]` is parsed as two nested IndexExprs,
/// and `node` is the outer one, with `j`. Strings (3.5), vectors (3.6) and maps (3.7) take
/// subscripts. The definition is silent on their number; pinsc wants one for each dimension.
Expr *AbbaChecker::checkIndexExpr(IndexExpr &node) {
  llvm::SmallVector<IndexExpr *> subscripts{&node};
  while (subscripts.back()->followsComma)
    subscripts.push_back(llvm::cast<IndexExpr>(subscripts.back()->array));
  Expr *result = subscripts.back()->array;
  check(result);
  const Type *type = followPointers(result);

  bool takesSubscripts = type->is(Array) || type->is(Map) || type->is(Text);
  if (takesSubscripts && countDimensions(type) != subscripts.size()) {
    Diagnostic &error = diagnostics_.report(Diag::SubscriptCount, node.span, describe(type),
                                            counted(countDimensions(type), "subscript"));
    noteDeclaration(error, *result);
    if (countDimensions(type) > subscripts.size() &&
        sources_.text({node.span.end - 1, node.span.end + 1}) == "][")
      error.help("all subscripts stand in one pair of brackets",
                 {{{node.span.end - 1, node.span.end + 1}, ", "}});
    result = failed(*program_.make<ErrorExpr>(result->span));
  }
  for (IndexExpr *subscript : llvm::reverse(subscripts)) {
    subscript->array = result;
    result = checkSubscript(*subscript);
  }
  return result;
}

Expr *AbbaChecker::checkSubscript(IndexExpr &node) {
  const Type *type = node.array->type;
  const auto *map = type->is(Map) ? type->as<ContainerType>() : nullptr;
  Effects::Moment start = effects_.now();
  if (type->isError())
    check(node.index);
  else
    checkAs(node.index, map ? map->key : intType(), map ? "a key" : "an index");

  Expr *base = node.array;
  Expr *selection = select(node);
  if (effects_.hasSideEffectsSince(start) && passesThroughMap(*base))
    subscriptsWithEffects_[base] = {selection, effects_.since(start), function_};
  return selection;
}

/// Builds the access to a map's entry, a string's character (3.5) or a vector's element. The
/// subscript is already checked.
Expr *AbbaChecker::select(IndexExpr &node) {
  const Type *type = node.array->type;
  if (const auto *map = type->is(Map) ? type->as<ContainerType>() : nullptr)
    return placeFromRuntime(node.span, routines::MapFind,
                            {node.array, makeNumber(static_cast<uint64_t>(mapKeyFor(map->key))),
                             makeTypeInfo(map->element), node.index},
                            map->element);
  if (type->is(Text))
    return callRuntime(node.span, routines::TextAt, {node.array, node.index}, primitive(Char));
  return selectElement(node);
}

} // namespace pins::abba
