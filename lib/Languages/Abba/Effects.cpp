#include "Languages/Abba/Effects.h"

#include "Languages/Abba/Designators.h"

namespace pins::abba {

static bool isReference(const VarDecl &variable) {
  return variable.role == VarRole::ReferenceParameter;
}

/// Whether storage of type `whole` may have a `part` in it.
static bool mayHold(const Type *whole, const Type *part) {
  return whole->isManaged || (!part->isManaged && whole->size >= part->size);
}

void Effects::add(Event::Kind kind, const Decl *subject) {
  events_.push_back({kind, subject, function_});
  if (kind != Event::Use)
    eventfulUpTo_ = now();
}

void Effects::noteWrite(const Expr &target) {
  add(Event::Write, variableOf(target));
}

void Effects::noteCall(const FunDecl &callee, bool isOpaque) {
  add(isOpaque ? Event::OpaqueCall : Event::Call, &callee);
  callers_[&callee].push_back(function_);
}

void Effects::noteUse(const VarDecl &variable) {
  if (variable.type->isManaged)
    add(Event::Use, &variable);
}

void Effects::noteAddressTaken(const Expr &place) {
  const VarDecl *variable = variableOf(place);
  addressTaken_.insert(variable);
  // Behind a reference there may be any variable that is ever passed as one.
  hasPointerToReferent_ |= variable && isReference(*variable);
}

void Effects::notePassedByReference(const Expr &argument, bool isToOpaque) {
  if (isToOpaque)
    noteAddressTaken(argument);
  else
    passedByReference_.insert(variableOf(argument));
}

bool Effects::isReachableByPointer(const VarDecl &variable) const {
  return addressTaken_.contains(&variable) || variable.linkage != Linkage::Internal ||
         (hasPointerToReferent_ && passedByReference_.contains(&variable));
}

/// In another function, a write to a local or through a reference does not count: the caller's log
/// has the write where the reference was passed.
bool Effects::touchesDirectly(const Event &event, const Watched &watched,
                              bool isInOwnFunction) const {
  const VarDecl *mine = watched.variable;
  // A managed variable is also used wherever it is written, and a global may be behind a reference.
  if (watched.watchesUses)
    return event.kind == Event::Use &&
           (event.subject == mine ||
            (isInOwnFunction && !mine->owner && isReference(*llvm::cast<VarDecl>(event.subject))));
  if (event.kind == Event::Use)
    return false;
  // Code that cannot be seen may write through any pointer, and to any external variable.
  if (event.kind == Event::OpaqueCall || !event.subject)
    return !mine || isReachableByPointer(*mine);
  if (event.kind == Event::Call)
    return false;

  const auto *written = llvm::cast<VarDecl>(event.subject);
  if (written == mine)
    return true;
  if (isReference(*written))
    return isInOwnFunction && (!mine || !mine->owner || isReachableByPointer(*mine));
  bool isVisible = !written->owner || (isInOwnFunction && isReachableByPointer(*written));
  return !mine && isVisible && mayHold(written->type, watched.type);
}

const llvm::DenseSet<const Decl *> &Effects::functionsTouching(const Watched &watched) {
  const void *subject =
      watched.variable ? static_cast<const void *>(watched.variable) : watched.type;
  auto [entry, isNew] = touching_.try_emplace({subject, watched.watchesUses});
  if (!isNew)
    return entry->second;

  stepsLeft_ -= static_cast<int64_t>(events_.size());
  std::vector<const FunDecl *> pending;
  for (const Event &event : events_)
    if (touchesDirectly(event, watched, /*isInOwnFunction=*/false))
      pending.push_back(event.function);
  while (!pending.empty()) {
    const FunDecl *function = pending.back();
    pending.pop_back();
    if (entry->second.insert(function).second)
      llvm::append_range(pending, callers_.lookup(function));
  }
  return entry->second;
}

size_t Effects::countTouches(const Watched &watched, Stretch stretch) {
  stepsLeft_ -= static_cast<int64_t>(stretch.end - stretch.begin);
  if (stepsLeft_ < 0)
    return SIZE_MAX;
  const VarDecl *mine = watched.variable;
  bool isPrivate = mine && mine->owner && !isReachableByPointer(*mine);
  return llvm::count_if(llvm::ArrayRef(events_).slice(stretch.begin, stretch.end - stretch.begin),
                        [&](const Event &event) {
                          return touchesDirectly(event, watched, /*isInOwnFunction=*/true) ||
                                 (event.kind == Event::Call && !isPrivate &&
                                  functionsTouching(watched).contains(event.subject));
                        });
}

bool Effects::mayChange(const Expr &source, Stretch stretch) {
  const VarDecl *variable = variableOf(source);
  if (variable && !isReference(*variable))
    return variable->access != Access::ReadOnly &&
           countTouches({variable, source.type}, stretch) > 0;
  return countTouches({nullptr, source.type}, stretch) > 0;
}

size_t Effects::countUses(const VarDecl &variable, Stretch stretch) {
  if (isReference(variable) || isReachableByPointer(variable))
    return SIZE_MAX;
  return countTouches({&variable, variable.type, /*watchesUses=*/true}, stretch);
}

} // namespace pins::abba
