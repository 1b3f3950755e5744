// Lowers the body of one function.

#pragma once

#include "CodeGen/DebugScopes.h"
#include "CodeGen/Lifetimes.h"
#include "CodeGen/Probes.h"
#include "CodeGen/Scalars.h"
#include "CodeGen/StaticLinks.h"

#include "llvm/IR/IRBuilder.h"

namespace pins {

/// An l-value: the address and type of a value in memory, and how the address was computed.
struct Place {
  llvm::Value *address = nullptr;
  const Type *type = nullptr;
  /// The name in the IR of a value that is loaded from here.
  llvm::StringRef name = "";
  /// The variable that contains this place, if that is known. It selects the alias tag.
  const VarDecl *variable = nullptr;
  /// The pointer that was dereferenced to get here, if any, and the position of that dereference.
  /// With --checks, each access is checked against the heap block of this pointer.
  llvm::Value *followed = nullptr;
  Span followedAt = {};
  bool mayBeUnaligned = false;
};

class FunctionLowering {
public:
  FunctionLowering(ModuleLowering &module, const FunctionInfo &function);

  void lowerFunction();

private:
  using Located = DebugScopes::Located;

  /// Evaluates `expr`. Gives the address for an aggregate, and null for void.
  llvm::Value *lowerValue(const Expr &expr);
  /// Like `lowerValue`, but the temporaries of `expr` stay alive even if its value is a scalar.
  llvm::Value *lowerKeepingTemporaries(const Expr &expr);
  /// Evaluates `expr` as an `i1`.
  llvm::Value *lowerCondition(const Expr &expr);
  /// Evaluates `expr` for its effects.
  void lowerStatement(const Expr &expr);
  /// Finds the storage of an addressable or aggregate expression.
  Place lowerPlace(const Expr &expr);

#define EXPR(Name) llvm::Value *lower##Name(const Name &node);
#include "pins/AST/Nodes.def"

  // LowerFunction.cpp: the start and the end of the function.
  void enterFunction();
  void allocateVariables();
  void receiveArguments();
  void receiveArgument(const VarDecl &parameter, llvm::Value *argument);
  void leaveFunction(llvm::Value *result);
  llvm::Value *passAggregateResult(llvm::Value *aggregate);
  void forbidInliningIfLarge();
  void startModule(const ModuleDecl &module);
  void probeStart();

  // Guards.cpp
  void guardLocals();
  void releaseGuardedLocals();

  // LowerVariables.cpp
  void allocateSlot(const VarDecl &variable);
  llvm::Value *slotOf(const VarDecl &variable);
  /// Where the value of `variable` is, which is its slot unless that holds an address.
  llvm::Value *storageOf(const VarDecl &variable);
  Place placeOf(const VarDecl &variable);
  void clearVariables(const ScopeExpr &scope);
  void clear(const Place &place);
  void runInitializer(const VarDecl &variable);
  void probeVariable(const VarDecl &variable, Span scope);

  // LowerPlaces.cpp
  Place reinterpret(const CastExpr &node);
  Place followPointer(const DerefExpr &node);
  Place selectElement(const IndexExpr &node);
  llvm::Value *lowerIndex(const IndexExpr &node);
  llvm::Value *offsetOf(llvm::Value *index, const ArrayType &array);
  Place selectField(const FieldExpr &node);
  void tagAccess(llvm::Instruction *access, const Place &place);
  llvm::Value *load(const Place &place);
  /// `store` treats `place` as uninitialised. `overwrite` first releases the managed value there.
  void store(llvm::Value *value, const Place &place);
  void overwrite(llvm::Value *value, const Place &place);
  /// Copies `value` to a temporary.
  Place copyOf(llvm::Value *value, const Type *type);
  llvm::Value *hiddenAddressOf(const Place &place);
  llvm::Value *lowerCastOperand(const Expr &operand);

  // LowerOperators.cpp
  llvm::Value *lowerChain(const BinaryExpr &last);
  llvm::Value *lowerRightOperand(const BinaryExpr &node);
  llvm::Value *applyOperator(const BinaryExpr &node, llvm::Value *left, llvm::Value *right);
  llvm::Value *compare(const BinaryExpr &node, llvm::Value *left, llvm::Value *right);
  llvm::Value *divide(const BinaryExpr &node, llvm::Value *left, llvm::Value *right);
  llvm::Value *divideUnchecked(BinaryOp op, llvm::Value *left, llvm::Value *right);
  llvm::Value *shortCircuit(const BinaryExpr &node, llvm::Value *left);
  llvm::Value *concatenate(const BinaryExpr &node, llvm::Value *left);
  llvm::Value *toCondition(llvm::Value *value);
  llvm::Value *fromCondition(llvm::Value *value, const Type *type);

  // LowerCalls.cpp
  llvm::Value *callFunction(const CallExpr &node);
  llvm::Value *callRoutine(const CallExpr &node);
  llvm::Value *lowerArgumentOfRoutine(const CallExpr &call, const Expr &argument);
  llvm::Value *lowerReference(const Expr &argument);
  llvm::Value *callWithWords(const CallExpr &node);
  llvm::Value *callRuntime(const Routine &routine, llvm::ArrayRef<llvm::Value *> arguments,
                           Span span);

  // LowerCCalls.cpp
  llvm::Value *callC(const CallExpr &node);
  llvm::Value *lowerArgumentForC(const VarDecl &parameter, const Expr &argument);
  llvm::Value *takeResultFromC(llvm::Value *result, const Type *type);

  // LowerControl.cpp
  llvm::BasicBlock *makeBlock(const llvm::Twine &name);
  void startBlock(llvm::BasicBlock *block);
  /// Ends the current block with a jump that has no source line, so that a debugger steps past it.
  void jumpTo(llvm::BasicBlock *block);

  // LowerLoops.cpp
  void lowerLoopBody(const Expr &body, llvm::BasicBlock *end);
  /// Emits a loop that runs the body of `node` for each value from `first` through `last`.
  /// `beginIteration` gets the counter, and emits the code that sets the loop variable.
  void lowerCountedLoop(llvm::Value *first, llvm::Value *last, bool isSigned,
                        const ForEachExpr &node,
                        llvm::function_ref<void(llvm::Value *)> beginIteration);
  void lowerElementLoop(const ForEachExpr &node);

  // LowerLists.cpp
  void fillArray(const ListExpr &list, llvm::Value *address);
  void fillMap(const ListExpr &list, llvm::Value *address);

  // RuntimeChecks.cpp
  Site siteAt(Span span) const { return {span, info_.decl, eagerOperator_}; }
  void branchUnlikely(llvm::Value *condition, llvm::BasicBlock *rare, llvm::BasicBlock *usual);
  void failIf(llvm::Value *condition, llvm::StringRef name, const Routine &failure,
              llvm::ArrayRef<llvm::Value *> arguments, Span span);
  void checkNotNil(llvm::Value *pointer, Span span);
  void checkIndex(llvm::Value *index, const IndexExpr &node);
  void checkAccess(const Place &place, uint64_t size);
  llvm::Value *tracedCall(llvm::FunctionCallee callee, llvm::ArrayRef<llvm::Value *> arguments,
                          Span span);

  ModuleLowering &module_;
  TypeLowering &types_;
  const FunctionInfo &info_;
  llvm::Function *function_;
  llvm::IRBuilder<> builder_;
  Prologue prologue_;
  StaticLinks links_;
  Lifetimes lifetimes_;
  DebugScopes debug_;
  Probes probes_;

  /// The variables that are neither global nor captured.
  llvm::DenseMap<const VarDecl *, llvm::Value *> slots_;
  /// The address of each variable after `hideProvenance`; see Provenance.h.
  llvm::DenseMap<const VarDecl *, llvm::Value *> hiddenAddresses_;
  /// Where the caller wants an aggregate result.
  llvm::Value *resultAddress_ = nullptr;
  /// The block of each guarded variable of this function.
  llvm::DenseMap<const VarDecl *, llvm::Value *> blocks_;
  /// The nearest `&` or `|` whose right operand is being lowered.
  Span eagerOperator_;

  /// The number of `while` and `for` loops around the code that is being lowered. A loop's
  /// condition counts as inside the loop.
  unsigned loopDepth_ = 0;
  /// An `exit` in a loop's body releases the values created since `mark`, and jumps to `end`.
  struct Loop {
    llvm::BasicBlock *end;
    Lifetimes::Mark mark;
  };
  llvm::SmallVector<Loop> loops_;
};

} // namespace pins
