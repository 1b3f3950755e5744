// Which storage a stretch of code may change.
//
// Every type has value semantics, but a copy matters only if the original changes while the copy is
// in use. The checker logs each write and call in the order of evaluation, and asks this class once
// the whole program is known. The answer "no" must be right; "maybe" only costs a copy.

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
  struct Stretch {
    Moment begin;
    Moment end;
  };

  Moment now() const { return events_.size(); }
  Stretch since(Moment begin) const { return {begin, now()}; }
  /// Whether anything has been written or called since then.
  bool isEventfulSince(Moment moment) const { return eventfulUpTo_ > moment; }

  /// Later events belong to `function`.
  void enter(const FunDecl *function) { function_ = function; }
  void noteWrite(const Expr &target);
  /// Of an opaque function only the heading is known, now or when it is compiled again.
  void noteCall(const FunDecl &callee, bool isOpaque);
  void noteUse(const VarDecl &variable);
  void noteAddressTaken(const Expr &place);
  void notePassedByReference(const Expr &argument, bool isToOpaque);

  /// Whether the value of the designator `source` may change in the stretch.
  bool mayChange(const Expr &source, Stretch stretch);
  /// How often the stretch may read a managed `variable`, calls included. Very large if there is
  /// no telling.
  size_t countUses(const VarDecl &variable, Stretch stretch);
  bool endsInOpaqueCall(Stretch stretch) const {
    return events_[stretch.end - 1].kind == Event::OpaqueCall;
  }

private:
  struct Event {
    enum Kind : uint8_t { Write, Call, OpaqueCall, Use } kind;
    /// The variable or the function; null for a write through a pointer.
    const Decl *subject;
    const FunDecl *function;
  };
  /// What is watched: a variable, or else some unknown storage of this type.
  struct Watched {
    const VarDecl *variable;
    const Type *type;
    bool watchesUses = false;
  };

  void add(Event::Kind kind, const Decl *subject);
  bool isReachableByPointer(const VarDecl &variable) const;
  bool touchesDirectly(const Event &event, const Watched &watched, bool isInOwnFunction) const;
  const llvm::DenseSet<const Decl *> &functionsTouching(const Watched &watched);
  size_t countTouches(const Watched &watched, Stretch stretch);

  std::vector<Event> events_;
  Moment eventfulUpTo_ = 0;
  const FunDecl *function_ = nullptr;
  llvm::DenseSet<const VarDecl *> addressTaken_;
  llvm::DenseSet<const VarDecl *> passedByReference_;
  bool hasPointerToReferent_ = false;
  llvm::DenseMap<const Decl *, std::vector<const FunDecl *>> callers_;
  llvm::DenseMap<std::pair<const void *, char>, llvm::DenseSet<const Decl *>> touching_;
  /// Keeps the questions about a huge program from taking quadratic time.
  int64_t stepsLeft_ = 50'000'000;
};

} // namespace pins::abba
