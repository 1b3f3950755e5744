// The typing rules of abba.
//
// Besides giving types, this checker spells out what abba leaves implicit: it follows pointers,
// turns the built-in routines and the entries of maps into calls of the runtime, and marks the
// copies that value semantics call for.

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

  /// The last step, once every routine's effects are known.
  void placeCopies();

private:
  // CheckModules.cpp: declarations, and what a module does when it starts.
  void checkFunction(FunDecl &function) override;
  void checkModule(ModuleDecl &module);
  Expr *checkScopeExpr(ScopeExpr &node) override;
  void checkInitializer(VarDecl &variable);
  const Type *giveName(const Type *type, const VarDecl &constant);
  const Type *nameType(const Type *type, const VarDecl &constant);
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
  /// Checks a designator that may not be read.
  const Type *checkUnread(Expr *&designator);
  void requireReadable(const Expr &designator);
  bool requireWritable(Expr &designator, Use use, llvm::StringRef purpose);
  void prepareForWriting(Expr &designator);
  /// Follows pointers until the value is of another kind.
  const Type *followPointers(Expr *&expr);
  Expr *follow(Expr *pointer);
  /// How many pointers to follow from `from` to reach `wanted`, if that can be done.
  std::optional<unsigned> distanceTo(const Expr &from, const Type *wanted);
  bool converts(Expr *&value, const Type *wanted) override;

  // CheckOperators.cpp
  Expr *checkUnaryExpr(UnaryExpr &node) override;
  Expr *checkBinaryExpr(BinaryExpr &node) override;
  Expr *checkCastExpr(CastExpr &node) override;
  Expr *checkStringLiteral(StringLiteral &node) override;
  TypeKinds operandsOf(BinaryOp op) const override;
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
  /// Checks a list as the value of a `wanted`, or with the type of its items if that is null.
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
  /// The place that a routine gives the address of.
  Expr *placeFromRuntime(Span span, const Routine &routine, llvm::ArrayRef<Expr *> arguments,
                         const Type *type);
  Expr *makeNumber(uint64_t value);
  Expr *makeTypeInfo(const Type *type);
  Expr *makeAddress(Expr *place);
  Expr *makeBasicType(const Type *type);
  Expr *makeBlock(Span span, llvm::ArrayRef<Expr *> items, const Type *type);

  // Copies.cpp
  /// The aggregate in `slot` must keep the value that it had at `evaluated`, up to now.
  void keepValue(Expr *&slot, Effects::Moment evaluated);
  void holdEntries(const Expr &designator);
  void appendInPlace(AssignExpr &assignment, Effects::Stretch stretch);
  void donateArgument(AssignExpr &assignment, Effects::Stretch stretch);

  // LateLookups.cpp
  void lookUpLast(Expr &selection, FunDecl *function);
  Expr *withRangeCheck(IndexExpr &element);
  VarDecl *evaluateAhead(Expr *&value, FunDecl *function);

  struct KeptValue {
    Expr **slot;
    Effects::Stretch stretch;
  };
  struct ManagedAssignment {
    AssignExpr *assignment;
    /// That of its value.
    Effects::Stretch stretch;
  };
  /// An entry's address that is in use for a stretch. The map must be held if that stretch
  /// reaches it in any other way.
  struct HeldAddress {
    const Expr *designator;
    Effects::Stretch stretch;
    /// How many of the uses in the stretch are the designator itself.
    size_t ownUses;
  };
  /// A subscript that calls or changes something, and selects from a map's entry or from a part of
  /// one, as the second does in `m[k].v[f()]`. It may move or free that entry.
  struct EventfulSubscript {
    /// The designator that ends in this subscript.
    Expr *selection;
    Effects::Stretch stretch;
    FunDecl *function;
    bool isWrittenTo = false;
  };
  Effects effects_;
  std::vector<HeldAddress> heldAddresses_;
  /// By what they select from, in the order of evaluation.
  llvm::MapVector<const Expr *, EventfulSubscript> eventfulSubscripts_;
  std::vector<KeptValue> keptValues_;
  std::vector<ManagedAssignment> managedAssignments_;

  ModuleDecl *module_ = nullptr;
  llvm::DenseMap<const FunDecl *, ModuleDecl *> modules_;
  std::vector<const TypeDecl *> madeUpTypes_;
  llvm::DenseSet<const Identifier *> memberNames_;
  llvm::DenseSet<const Type *> followedTypes_;
  /// The call that is being checked as a statement, and the name that is not being read.
  const Expr *statement_ = nullptr;
  const Expr *unreadName_ = nullptr;
  llvm::DenseSet<const Expr *> reportedReads_;
  unsigned loopDepth_ = 0;
};

} // namespace pins::abba
