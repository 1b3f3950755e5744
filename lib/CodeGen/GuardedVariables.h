// Which variables --checks must guard, and which pointers it can trust.
//
// A *guarded* variable lives in a block of the checked heap, and its slot holds the address of that
// block. An access through a pointer to it is then checked like any access to the heap. That takes
// time, so a variable is guarded only if it is *exposed*: a pointer to it could be kept, or be
// turned into a pointer to something larger. The common case needs neither guard nor check:
//
//     fun swap(p : ^int, q : ^int) : void = ... p^ ... q^ ...;     swap(^a[i], ^a[j])
//
// Here the parameters are only followed, so they expose nothing. And since every call passes the
// address of a variable, they are *trusted*. The same goes for a pointer variable, as long as it
// dies no later than the variables that it is made to point at.

#pragma once

#include "CodeGen/FrameAnalysis.h"

namespace pins {

class GuardedVariables {
public:
  /// Guards nothing, for a program without --checks.
  GuardedVariables() = default;
  /// Globals get their blocks when the program starts. So they are guarded only if `hasEntry`,
  /// which says that the functions of `frames` include the start of the program.
  GuardedVariables(const FrameAnalysis &frames, bool hasEntry);

  bool contains(const VarDecl &variable) const { return guarded_.contains(&variable); }
  bool contains(const StringLiteral &string) const { return strings_.contains(&string); }
  /// The guarded variables of `function`, or the global ones if that is null.
  llvm::ArrayRef<const VarDecl *> ownedBy(const FunDecl *function) const;
  /// Whether `pointer` is sure to be nil, or to point at a live variable that is large enough.
  bool isTrusted(const Expr &pointer) const;

private:
  llvm::DenseSet<const VarDecl *> guarded_;
  llvm::DenseMap<const FunDecl *, std::vector<const VarDecl *>> byOwner_;
  llvm::DenseSet<const StringLiteral *> strings_;
  /// The pointer variables that are not trusted.
  llvm::DenseSet<const VarDecl *> doubtful_;
};

/// Whether `cast` views memory as a larger type, if it is used as a place.
inline bool widens(const CastExpr &cast) {
  return cast.type->size > cast.operand->type->size;
}

} // namespace pins
