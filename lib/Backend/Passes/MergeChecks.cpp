// Makes a check once, ahead of an `if` whose two arms both start with it:
//
//     if a[i] <= a[j] then merged[k] = a[i] else merged[k] = a[j]
//
// Each arm checks `k`, and would report its own position, so LLVM cannot merge the arms. Here the
// two tests swap places: first the check, and then the `if`, either to choose the arm or to choose
// the report. Nothing lies between them, and every run ends up in the same block as before.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Loops.h"
#include "Backend/Passes/Remarks.h"

#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace pins {
namespace {

/// The branch that is all there is to `arm`, or null.
BranchInst *onlyTestOf(BasicBlock *arm) {
  auto *test = dyn_cast<BranchInst>(&arm->front());
  return test && test->isConditional() && arm->getSinglePredecessor() ? test : nullptr;
}

bool mergeChecksAfter(BasicBlock *block, const Loop &loop) {
  auto *choice = dyn_cast<BranchInst>(block->getTerminator());
  if (!choice || !choice->isConditional() || loop.isLoopExiting(block))
    return false;
  BranchInst *first = onlyTestOf(choice->getSuccessor(0));
  BranchInst *second = onlyTestOf(choice->getSuccessor(1));
  if (!first || !second || first->getCondition() != second->getCondition())
    return false;
  auto bothLeaveOn = [&](unsigned side) {
    BasicBlock *one = first->getSuccessor(side);
    BasicBlock *other = second->getSuccessor(side);
    return one != other && !loop.contains(one) && !loop.contains(other);
  };
  if (!bothLeaveOn(0) && !bothLeaveOn(1))
    return false;
  // LLVM may have merged the rest of the arms, but each needs an edge of its own.
  unsigned staying = bothLeaveOn(0) ? 1 : 0;
  if (first->getSuccessor(staying) == second->getSuccessor(staying))
    SplitCriticalEdge(first, staying);
  remark("merge-checks", *choice, "both arms of this choice share one check");

  // With the two conditions swapped, the arms exchange two of their targets:
  //     first: A or B, second: C or D   =>   first: A or C, second: B or D
  BasicBlock *toSecond = first->getSuccessor(1);
  BasicBlock *toFirst = second->getSuccessor(0);
  first->setSuccessor(1, toFirst);
  second->setSuccessor(0, toSecond);
  toFirst->replacePhiUsesWith(second->getParent(), first->getParent());
  toSecond->replacePhiUsesWith(first->getParent(), second->getParent());

  Value *check = first->getCondition();
  choice->setMetadata(LLVMContext::MD_prof, first->getMetadata(LLVMContext::MD_prof));
  for (BranchInst *test : {first, second}) {
    test->setCondition(choice->getCondition());
    test->setMetadata(LLVMContext::MD_prof, nullptr);
  }
  choice->setCondition(check);
  return true;
}

} // namespace

PreservedAnalyses MergeChecksPass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, [](const AnalysedLoop &at) {
    return at.loop.isInnermost() && any_of(at.loop.blocks(), [&](BasicBlock *block) {
             return mergeChecksAfter(block, at.loop);
           });
  });
}

} // namespace pins
