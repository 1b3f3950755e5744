// abba has value semantics, but aggregates are handled by their addresses. This file inserts a copy
// where a program could tell the difference, and avoids copying in `s <- s ++ t` and `s <- f(s)`.

#include "Languages/Abba/AbbaChecker.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins::abba {

void AbbaChecker::copyIfChanged(Expr *&slot, Effects::Moment evaluated) {
  // A value that is not a designator, such as a call's result, is a temporary and cannot change.
  if (slot->type->isAggregate() && rootOf(*slot).isAddressable &&
      effects_.hasSideEffectsSince(evaluated))
    copyCandidates_.push_back({&slot, effects_.since(evaluated)});
}

/// Keeps the map entries that `designator` lies in allocated until the statement ends, even if a
/// map is assigned to. Each lookup gets an owner handle: a temporary that refers to the entries.
void AbbaChecker::holdEntries(const Expr &designator) {
  for (const Expr *part = &designator; part; part = baseOf(*part)) {
    CallExpr *lookup = lookupOf(*part);
    if (!lookup || lookup->routine == &routines::MapHold)
      continue;
    llvm::SmallVector<Expr *> arguments(lookup->arguments);
    // The owner handle starts as an empty map. It is released when the statement ends.
    arguments.push_back(callRuntime(lookup->span, routines::MapEmpty, {}, baseOf(*part)->type));
    lookup->arguments = program_.save(llvm::ArrayRef(arguments));
    lookup->routine = &routines::MapHold;
  }
}

void AbbaChecker::placeCopies() {
  for (auto [designator, interval, ownUses] : heldAddresses_) {
    const VarDecl *variable = variableOf(*designator);
    if (!variable || effects_.countUses(*variable, interval) != ownUses)
      holdEntries(*designator);
  }
  for (auto [slot, interval] : copyCandidates_) {
    Expr *source = *slot;
    if (effects_.mayChange(*source, interval))
      *slot = typed(*program_.make<CopyExpr>(source->span, source), source->type);
  }
  for (auto [assignment, interval] : managedAssignments_) {
    appendInPlace(*assignment, interval);
    donateArgument(*assignment, interval);
  }
  // In reverse, so that a designator's last subscript comes first: its rewrite covers the others.
  for (const auto &[base, subscript] : llvm::reverse(subscriptsWithEffects_))
    if (!subscript.isWrittenTo && effects_.mayChange(*base, subscript.interval))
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
void AbbaChecker::appendInPlace(AssignExpr &assignment, Effects::Interval interval) {
  auto *last = dyn_cast<BinaryExpr>(assignment.value);
  if (!last)
    return;
  auto spine = leftSpine(*last);
  // Within one statement, designators with the same text and no side effects are the same place.
  auto spellingOf = [&](const Expr *designator) {
    return sources_.text(designator->span);
  };
  Expr *first = spine.front()->left;
  if (spellingOf(assignment.target) != spellingOf(first) || !isWithoutEffects(*first))
    return;
  // The append reads `s` after `a` and `b`, so they must change neither `s` nor anything that its
  // designator reads, such as `i` in `v[i]`.
  bool mayChange = false;
  walk(*assignment.target, [&](const Node &node, unsigned) {
    const auto *part = dyn_cast<Expr>(&node);
    mayChange = mayChange || (part && part->isAddressable && effects_.mayChange(*part, interval));
    return true;
  });
  if (mayChange)
    return;

  if (spine.size() > 1)
    spine[1]->left = spine[0]->right;
  assignment.value = spine.size() > 1 ? last : last->right;
  assignment.appends = true;
  // In `v[i] <- v[i] ++ f()`, a bad index or a null pointer must still stop the program before `f`
  // runs. So the first operand is evaluated all the same, and its value dropped.
  if (!namedDecl(first))
    assignment.value = makeBlock(last->span, {first, assignment.value}, last->type);
}

/// In `s <- f(s)` the old value is dead once `f` has its copy. Moving the value into the parameter
/// leaves it unshared, so that `f` can change it in place.
void AbbaChecker::donateArgument(AssignExpr &assignment, Effects::Interval interval) {
  const auto *variable = llvm::dyn_cast_if_present<VarDecl>(namedDecl(assignment.target));
  auto *call = dyn_cast<CallExpr>(assignment.value);
  const Type *type = assignment.target->type;
  if (!variable || !call || !call->function || type->is(TypeKind::Array) ||
      type->is(TypeKind::Record))
    return;
  for (auto [parameter, argument] : llvm::zip(call->function->parameters, call->arguments)) {
    if (parameter->role != VarRole::CopyingParameter || namedDecl(argument) != variable ||
        effects_.countUses(*variable, interval) != 1 || effects_.endsInOpaqueCall(interval))
      continue;
    // The reference count is one too low until the callee retains the value, so this argument must
    // be evaluated last.
    argument = placeFromRuntime(
        argument->span, type->is(TypeKind::Text) ? routines::TextDonate : routines::ContainerDonate,
        {argument}, type);
    call->lastArgument = argument;
  }
}

} // namespace pins::abba
