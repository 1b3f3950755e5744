// Makes a choice without a branch, where the processor cannot predict it:
//
//     if heap[child] < heap[child + 1] then child = child + 1
//
// In a loop, LLVM often prefers a branch to a conditional move, in the hope that the branch is
// predictable. The order of the elements in a heap, a merge or a binary search is not. So a
// `select` on such a test gets a hint, and an `if` becomes a `select` if its arms are arithmetic
// that has no effect and cannot fail.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Choice.h"
#include "Backend/Passes/Remarks.h"

#include "llvm/Analysis/ValueTracking.h"
#include "llvm/Transforms/Utils/Local.h"

using namespace llvm;

namespace pins {
namespace {

/// Whether `value` is an element whose index follows from the data, and not from a plain counter.
bool isChosenElement(Value *value, const AnalysedLoop &at) {
  auto *load = dyn_cast<LoadInst>(withoutCasts(value));
  return load && !at.loop.isLoopInvariant(load->getPointerOperand()) &&
         !at.recurrenceOf(load->getPointerOperand());
}

/// Whether such an element is compared with another, or with a key that the loop does not change.
bool ordersChosenElement(Value *condition, const AnalysedLoop &at) {
  auto isChosen = [&](Value *operand) {
    return isChosenElement(operand, at);
  };
  auto isChosenOrKey = [&](Value *operand) {
    return isChosen(operand) || (at.loop.isLoopInvariant(operand) && !isa<Constant>(operand));
  };
  auto *compare = dyn_cast<CmpInst>(condition);
  return compare && !compare->isEquality() && any_of(compare->operands(), isChosen) &&
         all_of(compare->operands(), isChosenOrKey);
}

bool isPlainArithmetic(BasicBlock *arm) {
  return !arm || all_of(drop_end(*arm), [](Instruction &instruction) {
    return !instruction.mayReadOrWriteMemory() && isSafeToSpeculativelyExecute(&instruction);
  });
}

void report(Value *condition) {
  remark("choose-without-branch", *cast<Instruction>(condition),
         "this choice is made without a branch");
}

/// Returns whether it removed a branch.
bool chooseWithoutBranch(const AnalysedLoop &at) {
  for (Instruction *select : at.instructions()) {
    if (isa<SelectInst>(select) && ordersChosenElement(select->getOperand(0), at)) {
      report(select->getOperand(0));
      markUnpredictable(*select);
    }
  }
  for (BasicBlock *block : at.loop.blocks()) {
    std::optional<Choice> choice = matchChoice(block, at);
    if (choice && ordersChosenElement(choice->branch->getCondition(), at) &&
        isPlainArithmetic(choice->body) && isPlainArithmetic(choice->otherwise)) {
      report(choice->branch->getCondition());
      removeBranch(*choice, DenseMap<Instruction *, Value *>());
      return true;
    }
  }
  return false;
}

} // namespace

/// This runs last, when loops are no longer in the forms that `transformLoops` needs.
PreservedAnalyses ChooseWithoutBranchPass::run(Function &function,
                                               FunctionAnalysisManager &analyses) {
  bool hasChanged = false;
  for (Loop *loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder())
    if (loop->isInnermost() && chooseWithoutBranch(analyse(*loop, analyses)))
      hasChanged = true;
  if (!hasChanged)
    return PreservedAnalyses::all();
  removeUnreachableBlocks(function);
  return PreservedAnalyses::none();
}

} // namespace pins
