// The typing rules of abba.
//
// Besides giving types, this checker spells out what abba leaves implicit: it dereferences
// pointers, turns the built-in routines and the entries of maps into calls of the runtime, and
// inserts the copies that value semantics call for.
//
// A designator is an expression that denotes storage, such as `x`, `p.val`, `v[i]` or `m[k].field`.
// A type is managed if it is, or contains, a string, a map or a stack. Those count references.

#pragma once

#include "Languages/Abba/Abba.h"
#include "Languages/Abba/Builtins.h"
#include "Languages/Abba/Designators.h"
#include "Languages/Abba/Effects.h"

#include "llvm/ADT/MapVector.h"

namespace pins::abba {

inline constexpr TypeKinds BasicTypes{TypeKind::Bool, TypeKind::Char, TypeKind::Int, TypeKind::Real,
                                      TypeKind::Text};

class AbbaChecker : public Checker {
public:
  explicit AbbaChecker(const CheckerInput &input);

  /// Inserts the copies that turn out to be needed. Runs last, once all side effects are logged.
  void placeCopies();

private:
  // CheckModules.cpp: declarations, and what a module does when it starts.
  void checkFunction(FunDecl &function) override;
  void checkModule(ModuleDecl &module);
  Expr *checkScopeExpr(ScopeExpr &node) override;
  void checkInitializer(VarDecl &variable);
  const Type *makeExportable(const Type *type, const VarDecl &constant);
  const Type *synthesizeTypeName(const Type *type, const VarDecl &constant);
  void checkOverloads(const FunDecl &routine);
  void checkCHeading(const FunDecl &routine);
  std::optional<IndexRange> evaluateIndices(ArrayTypeExpr &syntax) override;
  std::optional<int64_t> evaluateBound(const Expr &bound);
  void checkTypeExpr(const TypeExpr &type) override;
  void checkPointerCycle(const TypeDecl &decl);

  // CheckDesignators.cpp
  /// Whether a designator that is about to be written is also read.
  enum class Use : uint8_t { Write, Update };
  Expr *checkNameExpr(NameExpr &node) override;
  Expr *checkParenExpr(ParenExpr &node) override;
  Expr *checkFieldExpr(FieldExpr &node) override;
  Expr *checkIndexExpr(IndexExpr &node) override;
  Expr *checkAddressOfExpr(AddressOfExpr &node) override;
  Expr *checkSubscript(IndexExpr &node);
  Expr *select(IndexExpr &node);
  /// Checks a designator without counting it as a read, so it may be a part of an `out` parameter.
  const Type *checkUnread(Expr *&designator);
  void requireReadable(const Expr &designator);
  bool requireWritable(Expr &designator, Use use, llvm::StringRef purpose);
  void prepareForWriting(Expr &designator);
  /// Dereferences `expr` until it is no longer a pointer, and returns its new type.
  const Type *followPointers(Expr *&expr);
  Expr *follow(Expr *pointer);
  /// How many dereferences give `from` the type `wanted`; nothing if no number of them does.
  std::optional<unsigned> countDerefs(const Expr &from, const Type *wanted);
  bool converts(Expr *&value, const Type *wanted) override;

  // CheckOperators.cpp
  Expr *checkUnaryExpr(UnaryExpr &node) override;
  Expr *checkBinaryExpr(BinaryExpr &node) override;
  Expr *checkCastExpr(CastExpr &node) override;
  Expr *checkStringLiteral(StringLiteral &node) override;
  TypeKinds operandsOf(BinaryOp op) const override;
  void reportPlusOnStrings(BinaryExpr &node);
  std::vector<Edit> spellLength(const Expr &value, Span whole) override;
  void explainMismatch(Diagnostic &error, const Expr &value, const Type *wanted) override;

  // CheckStatements.cpp
  void checkStatement(Expr *&statement) override;
  Expr *checkBlockExpr(BlockExpr &node) override;
  Expr *checkAssignExpr(AssignExpr &node) override;
  Expr *checkReturnExpr(ReturnExpr &node) override;
  Expr *checkForEachExpr(ForEachExpr &node) override;
  Expr *checkWhileExpr(WhileExpr &node) override;
  Expr *checkExitExpr(ExitExpr &node) override;
  const Type *checkRange(ForEachExpr &node);
  const Type *itemTypeOf(const Expr &source);

  // CheckLists.cpp
  Expr *checkListExpr(ListExpr &node) override;
  /// Checks `list` against the type `wanted`. If that is null, infers a type from the items.
  Expr *checkListAs(ListExpr &list, const Type *wanted);
  const Type *inferListType(ListExpr &list);

  // CheckCalls.cpp
  Expr *checkCallExpr(CallExpr &node) override;
  bool checkCallPosition(const CallExpr &call, bool isProcedure, bool isStatement);
  const FunDecl *chooseOverload(CallExpr &call, const FunDecl &first);
  bool accepts(const FunDecl &routine, const CallExpr &call, bool mayFollow);
  void passArguments(CallExpr &call, Effects::Moment start,
                     llvm::ArrayRef<Effects::Moment> evaluated);

  // CheckBuiltins.cpp
  Expr *checkBuiltin(CallExpr &call, Builtin builtin);
  Expr *checkLength(CallExpr &call);
  Expr *checkStackOperation(CallExpr &call, Builtin builtin);
  Expr *checkPush(CallExpr &call);
  Expr *checkAllocation(CallExpr &call, Builtin builtin);
  Expr *checkPrint(CallExpr &call, bool endsLine);
  Expr *checkRead(CallExpr &call, const Routine &routine);
  bool requireArgument(CallExpr &call, size_t index, const TypeKinds &allowed);
  Expr *callRuntime(Span span, const Routine &routine, llvm::ArrayRef<Expr *> arguments,
                    const Type *result);
  /// Builds `*routine(arguments)`, for a run-time routine that returns the address of a `type`.
  Expr *placeFromRuntime(Span span, const Routine &routine, llvm::ArrayRef<Expr *> arguments,
                         const Type *type);
  Expr *makeNumber(uint64_t value);
  Expr *makeTypeInfo(const Type *type);
  Expr *makeAddress(Expr *place);
  /// The number that tells the runtime which basic type a value has.
  Expr *makeBasicTypeCode(const Type *type);
  Expr *makeBlock(Span span, llvm::ArrayRef<Expr *> items, const Type *type);

  // Copies.cpp
  /// The operand in `slot` was evaluated at `evaluated` and is in use until now. If it is an
  /// aggregate that may change in between, `placeCopies` will replace it with a copy.
  void copyIfChanged(Expr *&slot, Effects::Moment evaluated);
  void holdEntries(const Expr &designator);
  void appendInPlace(AssignExpr &assignment, Effects::Interval interval);
  void donateArgument(AssignExpr &assignment, Effects::Interval interval);

  // LateLookups.cpp
  void lookUpLast(Expr &selection, FunDecl *function);
  Expr *withRangeCheck(IndexExpr &element);
  VarDecl *evaluateAhead(Expr *&value, FunDecl *function);

  /// An aggregate operand that needs a copy if it may change during `interval`.
  struct CopyCandidate {
    Expr **slot;
    Effects::Interval interval;
  };
  /// An assignment of a managed type, which may become an append or donate its old value.
  struct ManagedAssignment {
    AssignExpr *assignment;
    /// The evaluation of the right-hand side.
    Effects::Interval interval;
  };
  /// An address inside a map's entry that is in use during `interval`, as in `p(m[k])` with an
  /// `in out` parameter. If other code may use the map meanwhile, `holdEntries` protects the entry.
  struct HeldAddress {
    const Expr *designator;
    Effects::Interval interval;
    /// How many of the variable's uses in the interval come from `designator` itself: 0 or 1.
    size_t ownUses;
  };
  /// A subscript with side effects that is applied to a map's entry or to a part of one, such as
  /// `f()` in `m[k].v[f()]`. Evaluating it may move or free that entry.
  struct SubscriptWithEffects {
    /// The designator that ends in this subscript.
    Expr *selection;
    Effects::Interval interval;
    FunDecl *function;
    bool isWrittenTo = false;
  };
  Effects effects_;
  std::vector<HeldAddress> heldAddresses_;
  /// In the order of evaluation. The key is the subscripted designator: `m[k].v` in `m[k].v[f()]`.
  llvm::MapVector<const Expr *, SubscriptWithEffects> subscriptsWithEffects_;
  std::vector<CopyCandidate> copyCandidates_;
  std::vector<ManagedAssignment> managedAssignments_;

  ModuleDecl *module_ = nullptr;
  llvm::DenseMap<const FunDecl *, ModuleDecl *> modules_;
  std::vector<const TypeDecl *> synthesizedTypes_;
  llvm::DenseSet<const Identifier *> memberNames_;
  llvm::DenseSet<const Type *> visitedPointerTypes_;
  /// The statement that was entered last. A call is a statement if it is this node.
  const Expr *statement_ = nullptr;
  /// The name at the start of the designator that `checkUnread` is checking.
  const Expr *unreadName_ = nullptr;
  /// The reads of `out` parameters that already have their error.
  llvm::DenseSet<const Expr *> reportedReads_;
  unsigned loopDepth_ = 0;
};

} // namespace pins::abba
