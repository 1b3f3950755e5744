#include "Languages/Abba/Effects.h"

#include "Languages/Abba/Designators.h"

namespace pins::abba {

static bool isReference(const VarDecl &variable) {
  return variable.role == VarRole::ReferenceParameter;
}

/// Whether a value of type `outer` may contain one of type `inner`.
static bool mayContain(const Type *outer, const Type *inner) {
  return outer->isManaged || (!inner->isManaged && outer->size >= inner->size);
}

void Effects::add(Event::Kind kind, const Decl *subject) {
  events_.push_back({kind, subject, function_});
  if (kind != Event::Use)
    afterLastSideEffect_ = now();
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
  // A reference parameter may stand for any variable that is ever passed by reference.
  isReferenceAddressTaken_ |= variable && isReference(*variable);
}

void Effects::notePassedByReference(const Expr &argument, bool isToOpaque) {
  if (isToOpaque)
    noteAddressTaken(argument);
  else
    passedByReference_.insert(variableOf(argument));
}

bool Effects::isReachableByPointer(const VarDecl &variable) const {
  return addressTaken_.contains(&variable) || variable.linkage != Linkage::Internal ||
         (isReferenceAddressTaken_ && passedByReference_.contains(&variable));
}

/// Whether `event` itself touches the watched storage; the bodies of callees are not considered.
/// `isInOwnFunction` is false for an event inside a callee. There, writes to other locals and to
/// reference parameters are ignored: the caller logs a write to each argument passed by reference.
bool Effects::touchesDirectly(const Event &event, const Watched &watched,
                              bool isInOwnFunction) const {
  const VarDecl *variable = watched.variable;
  // Each write of a managed variable is logged as a use too, so only uses matter here. A use of a
  // reference parameter may be a use of any global.
  if (watched.watchesUses)
    return event.kind == Event::Use &&
           (event.subject == variable || (isInOwnFunction && !variable->owner &&
                                          isReference(*llvm::cast<VarDecl>(event.subject))));
  if (event.kind == Event::Use)
    return false;
  // An opaque call or a write through a pointer may change whatever a pointer can reach, and that
  // includes the variables that other object files can name.
  if (event.kind == Event::OpaqueCall || !event.subject)
    return !variable || isReachableByPointer(*variable);
  if (event.kind == Event::Call)
    return false;

  const auto *written = llvm::cast<VarDecl>(event.subject);
  if (written == variable)
    return true;
  if (isReference(*written))
    return isInOwnFunction && (!variable || !variable->owner || isReachableByPointer(*variable));
  bool isVisible = !written->owner || (isInOwnFunction && isReachableByPointer(*written));
  return !variable && isVisible && mayContain(written->type, watched.type);
}

/// The functions that touch the watched storage, themselves or through the functions they call.
const llvm::DenseSet<const Decl *> &Effects::functionsTouching(const Watched &watched) {
  const void *subject =
      watched.variable ? static_cast<const void *>(watched.variable) : watched.type;
  auto [entry, isNew] = functionsTouching_.try_emplace({subject, watched.watchesUses});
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

size_t Effects::countTouches(const Watched &watched, Interval interval) {
  stepsLeft_ -= static_cast<int64_t>(interval.end - interval.begin);
  if (stepsLeft_ < 0)
    return SIZE_MAX;
  const VarDecl *variable = watched.variable;
  bool isPrivate = variable && variable->owner && !isReachableByPointer(*variable);
  return llvm::count_if(
      llvm::ArrayRef(events_).slice(interval.begin, interval.end - interval.begin),
      [&](const Event &event) {
        return touchesDirectly(event, watched, /*isInOwnFunction=*/true) ||
               (event.kind == Event::Call && !isPrivate &&
                functionsTouching(watched).contains(event.subject));
      });
}

bool Effects::mayChange(const Expr &source, Interval interval) {
  const VarDecl *variable = variableOf(source);
  if (variable && !isReference(*variable))
    return variable->access != Access::ReadOnly &&
           countTouches({variable, source.type}, interval) > 0;
  return countTouches({nullptr, source.type}, interval) > 0;
}

size_t Effects::countUses(const VarDecl &variable, Interval interval) {
  if (isReference(variable) || isReachableByPointer(variable))
    return SIZE_MAX;
  return countTouches({&variable, variable.type, /*watchesUses=*/true}, interval);
}

} // namespace pins::abba
