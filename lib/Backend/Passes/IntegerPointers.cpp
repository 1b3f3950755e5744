// Programs without pointer arithmetic compute `(p : int) + offset` and cast the sum back. LLVM sees
// no stride in such an address, and the test for nil on each sum keeps the loop from being
// vectorised. Where `p` does not change in the loop, this pass mends both.
//
// The sum becomes an offset from `p`. That would be wrong if LLVM knew which variable `p` points
// at, since the sum may reach another; so such pointers are left alone, and the pass runs after all
// inlining.
//
// The test `sum == nil` becomes `p == nil and sum == nil`, which unswitching moves out of the loop.
// No valid program can tell. One that cancels a real pointer to zero and follows that still ends in
// an error, from the fault.

#include "Backend/Passes/Passes.h"

#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/InstCombine/InstCombine.h"
#include "llvm/Transforms/Scalar/GVN.h"
#include "llvm/Transforms/Scalar/LICM.h"
#include "llvm/Transforms/Scalar/LoopRotation.h"
#include "llvm/Transforms/Scalar/SimpleLoopUnswitch.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"

using namespace llvm;

namespace pins {
namespace {

constexpr unsigned DeepestSum = 4;

/// Finds a pointer among the terms of `sum` that does not change in `loop`.
PtrToIntInst *findBase(Value *sum, const Loop &loop, unsigned depth = 0) {
  if (auto *address = dyn_cast<PtrToIntInst>(sum))
    return loop.isLoopInvariant(address->getPointerOperand()) ? address : nullptr;
  auto *addition = dyn_cast<BinaryOperator>(sum);
  if (!addition || addition->getOpcode() != Instruction::Add || depth == DeepestSum)
    return nullptr;
  PtrToIntInst *left = findBase(addition->getOperand(0), loop, depth + 1);
  return left ? left : findBase(addition->getOperand(1), loop, depth + 1);
}

bool pointsAtUnknownObject(const Value *pointer) {
  SmallVector<const Value *> objects;
  getUnderlyingObjects(pointer, objects, nullptr, /*MaxLookup=*/0);
  return none_of(objects, [](const Value *object) {
    return isIdentifiedObject(object) || isa<Constant>(object);
  });
}

/// The branch that reports a nil pointer, if that is all that `test` is used for.
bool isNilTest(const ICmpInst &test) {
  auto *branch = test.hasOneUse() ? dyn_cast<BranchInst>(test.user_back()) : nullptr;
  if (!branch || test.getPredicate() != ICmpInst::ICMP_EQ)
    return false;
  auto *failure = dyn_cast<CallInst>(branch->getSuccessor(0)->getFirstNonPHIIt());
  return failure && failure->getCalledOperand()->getName() == "__pins_fail_nil";
}

void weakenNilTests(Value *sum, Value *base) {
  for (User *user : make_early_inc_range(sum->users())) {
    auto *test = dyn_cast<ICmpInst>(user);
    if (!test || !isNilTest(*test))
      continue;
    auto *branch = cast<BranchInst>(test->user_back());
    IRBuilder<> builder(branch);
    branch->setCondition(builder.CreateAnd(builder.CreateIsNull(base), test));
  }
}

bool rewrite(IntToPtrInst &pointer, const LoopInfo &loops) {
  Value *sum = pointer.getOperand(0);
  const Loop *loop = loops.getLoopFor(pointer.getParent());
  PtrToIntInst *address = loop ? findBase(sum, *loop) : nullptr;
  if (!address || address == sum || !pointsAtUnknownObject(address->getPointerOperand()))
    return false;
  Value *base = address->getPointerOperand();
  weakenNilTests(sum, base);
  IRBuilder<> builder(&pointer);
  pointer.replaceAllUsesWith(builder.CreatePtrAdd(base, builder.CreateSub(sum, address)));
  return true;
}

/// The passes that have already run once, and can now do more.
FunctionPassManager makeCleanup() {
  FunctionPassManager passes;
  passes.addPass(InstCombinePass(InstCombineOptions().setVerifyFixpoint(false)));
  LoopPassManager loopPasses;
  loopPasses.addPass(LICMPass(LICMOptions()));
  loopPasses.addPass(SimpleLoopUnswitchPass(/*NonTrivial=*/true));
  passes.addPass(createFunctionToLoopPassAdaptor(std::move(loopPasses), /*UseMemorySSA=*/true));
  passes.addPass(SimplifyCFGPass());
  passes.addPass(GVNPass());
  passes.addPass(
      SimplifyCFGPass(SimplifyCFGOptions().hoistCommonInsts(true).sinkCommonInsts(true)));
  passes.addPass(InstCombinePass(InstCombineOptions().setVerifyFixpoint(false)));
  return passes;
}

} // namespace

PreservedAnalyses IntegerPointersPass::run(Function &function, FunctionAnalysisManager &analyses) {
  bool hasChanged = false;
  for (Instruction &instruction : instructions(function))
    if (auto *pointer = dyn_cast<IntToPtrInst>(&instruction))
      hasChanged |= rewrite(*pointer, analyses.getResult<LoopAnalysis>(function));
  if (!hasChanged)
    return PreservedAnalyses::all();
  analyses.invalidate(function, PreservedAnalyses::none());
  makeCleanup().run(function, analyses);
  return PreservedAnalyses::none();
}

} // namespace pins
