// Side-effect analysis: which storage may change between two points of the evaluation.
//
// Every type has value semantics, but a copy matters only if the original changes while the copy is
// in use. The checker logs each write and call in the order of evaluation, and queries the log once
// the whole program is checked. The analysis is conservative: a needless "yes" only costs a copy.

#pragma once

#include "pins/AST/Expr.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

#include <vector>

namespace pins::abba {

class Effects {
public:
  /// A position in the log.
  using Moment = size_t;
  /// The events from `begin` up to, but not including, `end`.
  struct Interval {
    Moment begin;
    Moment end;
  };

  Moment now() const { return events_.size(); }
  Interval since(Moment begin) const { return {begin, now()}; }
  /// Whether a write or a call has been logged since `moment`.
  bool hasSideEffectsSince(Moment moment) const { return afterLastSideEffect_ > moment; }

  /// Later events belong to `function`.
  void enter(const FunDecl *function) { function_ = function; }
  void noteWrite(const Expr &target);
  /// A callee is opaque if it is compiled separately, so nothing is assumed of its body.
  void noteCall(const FunDecl &callee, bool isOpaque);
  /// Logs that the code names `variable`, to read or to write it, if its type is managed.
  void noteUse(const VarDecl &variable);
  void noteAddressTaken(const Expr &place);
  void notePassedByReference(const Expr &argument, bool isToOpaque);

  /// Whether the value of the designator `source` may change during `interval`.
  bool mayChange(const Expr &source, Interval interval);
  /// How many events of `interval` may use the managed `variable`, counting each call that may as
  /// one. SIZE_MAX if that is unknown, as it is when a pointer may reach the variable.
  size_t countUses(const VarDecl &variable, Interval interval);
  bool endsInOpaqueCall(Interval interval) const {
    return events_[interval.end - 1].kind == Event::OpaqueCall;
  }

private:
  struct Event {
    enum Kind : uint8_t { Write, Call, OpaqueCall, Use } kind;
    /// The variable that is written or used, or the callee. Null for a write through a pointer.
    const Decl *subject;
    /// The function in which the event happens.
    const FunDecl *function;
  };
  /// The storage that a query is about: `variable` or, if that is null, any storage of `type`
  /// behind a pointer or a reference. An event touches the storage if it may write it or, with
  /// `watchesUses`, use it.
  struct Watched {
    const VarDecl *variable;
    const Type *type;
    bool watchesUses = false;
  };

  void add(Event::Kind kind, const Decl *subject);
  bool isReachableByPointer(const VarDecl &variable) const;
  bool touchesDirectly(const Event &event, const Watched &watched, bool isInOwnFunction) const;
  const llvm::DenseSet<const Decl *> &functionsTouching(const Watched &watched);
  size_t countTouches(const Watched &watched, Interval interval);

  std::vector<Event> events_;
  Moment afterLastSideEffect_ = 0;
  const FunDecl *function_ = nullptr;
  llvm::DenseSet<const VarDecl *> addressTaken_;
  llvm::DenseSet<const VarDecl *> passedByReference_;
  /// The address of some reference parameter is taken, so a pointer may reach any variable in
  /// `passedByReference_`.
  bool isReferenceAddressTaken_ = false;
  llvm::DenseMap<const Decl *, std::vector<const FunDecl *>> callers_;
  /// The cache of `functionsTouching`, by the watched variable or type and by `watchesUses`.
  llvm::DenseMap<std::pair<const void *, char>, llvm::DenseSet<const Decl *>> functionsTouching_;
  /// A budget against quadratic time. Once it is spent, every query gets the conservative answer.
  int64_t stepsLeft_ = 50'000'000;
};

} // namespace pins::abba
