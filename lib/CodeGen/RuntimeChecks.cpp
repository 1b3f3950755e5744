// Tests that end in a run-time error, and the call trace that --checks adds to its report.

#include "AST/Places.h"
#include "CodeGen/CallRecords.h"
#include "CodeGen/FunctionLowering.h"

#include "llvm/IR/MDBuilder.h"

using llvm::BasicBlock;
using llvm::Value;

namespace pins {

void FunctionLowering::branchUnlikely(Value *condition, BasicBlock *rare, BasicBlock *usual) {
  llvm::MDNode *weights = nullptr;
  if (module_.options.optimize)
    weights = llvm::MDBuilder(builder_.getContext()).createUnlikelyBranchWeights();
  builder_.CreateCondBr(condition, rare, usual, weights);
}

void FunctionLowering::failIf(Value *condition, llvm::StringRef name, const Routine &failure,
                              llvm::ArrayRef<Value *> arguments, Span span) {
  if (condition == builder_.getFalse())
    return;
  BasicBlock *failed = makeBlock(name + ".bad");
  BasicBlock *passed = makeBlock(name + ".ok");
  branchUnlikely(condition, failed, passed);
  startBlock(failed);
  callRuntime(failure, arguments, span);
  builder_.CreateUnreachable();
  startBlock(passed);
}

/// We cannot rely on a segmentation fault instead: the optimiser may drop an unused load, and nil
/// plus a large offset may be a valid address.
void FunctionLowering::checkNotNil(Value *pointer, Span span) {
  failIf(builder_.CreateIsNull(pointer, "is.nil"), "pointer", routines::FailNil, {}, span);
}

void FunctionLowering::checkIndex(Value *index, const IndexExpr &node) {
  const ArrayType &array = *node.array->type->as<ArrayType>();
  Value *length = builder_.getInt64(array.length);
  llvm::SmallVector<Value *> arguments{index, builder_.getInt64(array.firstIndex), length};
  const VarDecl *variable = module_.options.checks ? variableContaining(*node.array) : nullptr;
  if (variable)
    arguments.push_back(module_.describeVariable(*variable));
  // Taken as unsigned, a negative index is too large as well.
  failIf(builder_.CreateICmpUGE(offsetOf(index, array), length, "is.outside"), "index",
         variable ? routines::FailIndexOf : routines::FailIndex, arguments, node.index->span);
}

/// With --checks, tests that `size` bytes at `place` lie in a live heap block. The block is found
/// from the dereferenced pointer, not from the final address, so an index that lands in a
/// neighbouring block is caught too.
void FunctionLowering::checkAccess(const Place &place, uint64_t size) {
  if (module_.options.checks && place.followed)
    callRuntime(routines::CheckAccess, {place.followed, place.address, builder_.getInt64(size)},
                place.followedAt);
}

Value *FunctionLowering::lowerFailExpr(const FailExpr &node) {
  callRuntime(routines::Fail, module_.runtime.text(node.message), node.span);
  builder_.CreateUnreachable();
  startBlock(makeBlock("after.failure"));
  return node.type->isVoid() ? nullptr : llvm::PoisonValue::get(types_.valueType(node.type));
}

Value *FunctionLowering::tracedCall(llvm::FunctionCallee callee, llvm::ArrayRef<Value *> arguments,
                                    Span span) {
  return createMarkedCall(builder_, callee, arguments,
                          module_.runtime.traceEntriesOfCall(siteAt(span)));
}

} // namespace pins
