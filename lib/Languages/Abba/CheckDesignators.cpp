// Designators: what may be read and written, and the pointers that are followed by themselves.

#include "Basic/Text.h"
#include "Languages/Abba/AbbaChecker.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins::abba {

using enum TypeKind;

/// Keeps the tree shallow, however long a chain of pointer types is.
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

void AbbaChecker::prepareForWriting(Expr &designator) {
  useEntries(designator, routines::MapEntry);
  for (Expr *part = &designator; part; part = wholeOf(*part)) {
    if (auto found = eventfulSubscripts_.find(part); found != eventfulSubscripts_.end()) {
      found->second.isWrittenTo = true;
      heldAddresses_.push_back({part, found->second.stretch, 0});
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

const Type *AbbaChecker::followPointers(Expr *&expr) {
  for (unsigned count = 0;
       count < MostFollowedPointers && expr->type->is(Pointer) && expr->isAddressable; ++count)
    expr = follow(expr);
  return expr->type;
}

std::optional<unsigned> AbbaChecker::distanceTo(const Expr &from, const Type *wanted) {
  const Type *type = from.type;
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

bool AbbaChecker::converts(Expr *&value, const Type *wanted) {
  std::optional<unsigned> distance = distanceTo(*value, wanted);
  for (unsigned count = distance.value_or(0); count > 0; --count)
    value = follow(value);
  return distance.has_value();
}

/// What stands in parentheses is a value, and no designator.
Expr *AbbaChecker::checkParenExpr(ParenExpr &node) {
  return typed(node, check(node.inner));
}

Expr *AbbaChecker::checkFieldExpr(FieldExpr &node) {
  if (llvm::isa_and_present<ModuleDecl>(namedDecl(node.record)))
    return checkNameExpr(*program_.make<NameExpr>(node.span, node.name.identifier, node.member));
  check(node.record);
  followPointers(node.record);
  return selectField(node);
}

Expr *AbbaChecker::checkAddressOfExpr(AddressOfExpr &node) {
  if (Checker::checkAddressOfExpr(node)->type->isError())
    return &node;
  const VarDecl *variable = variableOf(*node.operand);
  if (variable && variable->access == Access::ReadOnly)
    diagnostics_.report(Diag::AddressOfReadOnly, node.span, quoted(variable->name.text()),
                        describeRestriction(*variable));
  // A loop's variable and a constant may be another name for a value that must not change.
  if (!variable || variable->access != Access::ReadOnly || variable->isParameter()) {
    prepareForWriting(*node.operand);
    useEntries(*node.operand, routines::MapPin);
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

/// Checks a whole list of subscripts, of which `node` has the last.
Expr *AbbaChecker::checkIndexExpr(IndexExpr &node) {
  llvm::SmallVector<IndexExpr *> subscripts{&node};
  while (subscripts.back()->followsComma)
    subscripts.push_back(llvm::cast<IndexExpr>(subscripts.back()->array));
  Expr *result = subscripts.back()->array;
  check(result);
  const Type *type = followPointers(result);

  bool takesSubscripts = type->is(Array) || type->is(Map) || type->is(Text);
  if (takesSubscripts && countDimensions(type) != subscripts.size()) {
    noteDeclaration(diagnostics_.report(Diag::SubscriptCount, node.span, describe(type),
                                        counted(countDimensions(type), "subscript")),
                    *result);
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

  Expr *whole = node.array;
  Expr *selection = select(node);
  if (effects_.isEventfulSince(start) && passesThroughMap(*whole))
    eventfulSubscripts_[whole] = {selection, effects_.since(start), function_};
  return selection;
}

/// The subscript is checked. Gives the element of a vector, an entry of a map, or a character.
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
