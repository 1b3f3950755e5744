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

/// Gives each map on the way to `designator` a temporary that keeps its entries where they are.
void AbbaChecker::holdEntries(const Expr &designator) {
  for (const Expr *part = &designator; part; part = wholeOf(*part)) {
    CallExpr *lookup = lookupOf(*part);
    if (!lookup || lookup->routine == &routines::MapHold)
      continue;
    llvm::SmallVector<Expr *> arguments(lookup->arguments);
    // The keeper: like any temporary, it is released when the statement ends.
    arguments.push_back(callRuntime(lookup->span, routines::MapEmpty, {}, wholeOf(*part)->type));
    lookup->arguments = program_.save(llvm::ArrayRef(arguments));
    lookup->routine = &routines::MapHold;
  }
}

void AbbaChecker::placeCopies() {
  for (auto [designator, stretch, ownUses] : heldAddresses_) {
    const VarDecl *variable = variableOf(*designator);
    if (!variable || effects_.countUses(*variable, stretch) != ownUses)
      holdEntries(*designator);
  }
  for (auto [slot, stretch] : keptValues_) {
    Expr *source = *slot;
    if (effects_.mayChange(*source, stretch))
      *slot = typed(*program_.make<CopyExpr>(source->span, source), source->type);
  }
  for (auto [assignment, stretch] : managedAssignments_) {
    appendInPlace(*assignment, stretch);
    donateArgument(*assignment, stretch);
  }
  // From the outermost subscript of each designator inward.
  for (const auto &[entry, subscript] : llvm::reverse(eventfulSubscripts_))
    if (!subscript.isWrittenTo && effects_.mayChange(*entry, subscript.stretch))
      lookUpLast(*subscript.selection, subscript.function);
}

/// Whether evaluating `designator` calls none of the program's routines and changes nothing.
static bool isWithoutEffects(const Expr &designator) {
  bool isPure = true;
  walk(designator, [&](const Node &node, unsigned) {
    const auto *call = dyn_cast<CallExpr>(&node);
    isPure &= !call || (call->routine && call->routine != &routines::StackPop &&
                        call->routine != &routines::StackPopInto);
    return isPure;
  });
  return isPure;
}

/// Turns `s <- s ++ a ++ b` into an append of `a ++ b`, so that building a string takes linear
/// time.
void AbbaChecker::appendInPlace(AssignExpr &assignment, Effects::Stretch stretch) {
  auto *last = dyn_cast<BinaryExpr>(assignment.value);
  if (!last)
    return;
  auto spine = leftSpine(*last);
  // Within one statement, the same text means the same place.
  auto spellingOf = [&](const Expr *designator) {
    return sources_.text(designator->span);
  };
  Expr *first = spine.front()->left;
  if (spellingOf(assignment.target) != spellingOf(first) || !isWithoutEffects(*first))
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
  // A bad index or a null pointer in the first operand still stops the program before the others.
  if (!namedDecl(first))
    assignment.value = makeBlock(last->span, {first, assignment.value}, last->type);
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
        effects_.countUses(*variable, stretch) != 1 || effects_.endsInOpaqueCall(stretch))
      continue;
    // The value's count is too low until the callee retains it, so nothing may come in between.
    argument = placeFromRuntime(
        argument->span, type->is(TypeKind::Text) ? routines::TextDonate : routines::ContainerDonate,
        {argument}, type);
    call->lastArgument = argument;
  }
}

} // namespace pins::abba
