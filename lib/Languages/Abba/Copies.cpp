// Puts in the copies that a program could observe, and saves those that it cannot.

#include "Languages/Abba/AbbaChecker.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins::abba {

void AbbaChecker::keepValue(Expr *&slot, Effects::Moment evaluated) {
  // A value that is no designator lies in a temporary, which nothing else can reach.
  if (slot->type->isAggregate() && rootOf(*slot).isAddressable &&
      effects_.isEventfulSince(evaluated))
    keptValues_.push_back({&slot, effects_.since(evaluated)});
}

void AbbaChecker::placeCopies() {
  for (auto [slot, stretch] : keptValues_) {
    Expr *source = *slot;
    if (effects_.mayChange(*source, stretch))
      *slot = typed(*program_.make<CopyExpr>(source->span, source), source->type);
  }
  for (auto [assignment, stretch] : managedAssignments_) {
    appendInPlace(*assignment, stretch);
    donateArgument(*assignment, stretch);
  }
}

/// Whether two designators without effects must name the same place.
static bool areSamePlace(const Expr &left, const Expr &right) {
  if (left.kind != right.kind)
    return false;
  if (llvm::isa<NameExpr>(left))
    return namedDecl(&left) == namedDecl(&right);
  if (const auto *number = dyn_cast<IntLiteral>(&left))
    return number->value == llvm::cast<IntLiteral>(right).value;
  if (const auto *field = dyn_cast<FieldExpr>(&left))
    return field->field == llvm::cast<FieldExpr>(right).field &&
           areSamePlace(*field->record, *wholeOf(right));
  if (const auto *element = dyn_cast<IndexExpr>(&left))
    return areSamePlace(*element->index, *llvm::cast<IndexExpr>(right).index) &&
           areSamePlace(*element->array, *wholeOf(right));
  if (const CallExpr *lookup = lookupOf(left))
    return lookupOf(right) &&
           areSamePlace(*lookup->arguments.back(), *lookupOf(right)->arguments.back()) &&
           areSamePlace(*wholeOf(left), *wholeOf(right));
  const auto *target = dyn_cast<DerefExpr>(&left);
  return target && areSamePlace(*target->pointer, *llvm::cast<DerefExpr>(right).pointer);
}

/// Turns `s <- s ++ a ++ b` into an append of `a ++ b`, so that building a string takes linear
/// time.
void AbbaChecker::appendInPlace(AssignExpr &assignment, Effects::Stretch stretch) {
  auto *last = dyn_cast<BinaryExpr>(assignment.value);
  if (!last)
    return;
  auto spine = leftSpine(*last);
  if (!areSamePlace(*assignment.target, *spine.front()->left))
    return;
  // The string is now read after the other operands, so they must change no part of its designator.
  bool mayChange = false;
  walk(*assignment.target, [&](const Node &node, unsigned) {
    const auto *part = dyn_cast<Expr>(&node);
    mayChange = mayChange || (part && part->isAddressable && effects_.mayChange(*part, stretch));
    return true;
  });
  if (mayChange)
    return;

  if (spine.size() > 1)
    spine[1]->left = spine[0]->right;
  assignment.value = spine.size() > 1 ? last : last->right;
  assignment.appends = true;
}

/// In `s <- f(s)` the old value is dead once `f` has its copy. Handing it over lets `f` change the
/// value in place.
void AbbaChecker::donateArgument(AssignExpr &assignment, Effects::Stretch stretch) {
  const auto *variable = llvm::dyn_cast_if_present<VarDecl>(namedDecl(assignment.target));
  auto *call = dyn_cast<CallExpr>(assignment.value);
  const Type *type = assignment.target->type;
  if (!variable || !call || !call->function || type->is(TypeKind::Array) ||
      type->is(TypeKind::Record))
    return;
  for (auto [parameter, argument] : llvm::zip(call->function->parameters, call->arguments)) {
    if (parameter->role != VarRole::CopyingParameter || namedDecl(argument) != variable ||
        !effects_.isUsedOnce(*variable, stretch))
      continue;
    // The runtime holds one donated value at a time, so nothing else may be called in between.
    if (effects_.hasOnlyOneCall(stretch))
      argument = placeFromRuntime(
          argument->span, type->is(TypeKind::Text) ? runtime::TextDonate : runtime::ContainerDonate,
          {argument}, type);
  }
}

} // namespace pins::abba
