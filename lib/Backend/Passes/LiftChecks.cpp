// With --checks, moves a check out of an `if` that orders elements:
//
//     if a[j] < pivot then (check i; swap(a[i], a[j]))
//
// The processor cannot predict such a test, and StoreWithoutBranch cannot remove it while the arm
// may fail. So the check is made ahead of the `if`, and fails only if the arm would have run. Only
// loads and arithmetic may come before it in the arm, so nobody can tell the difference.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Loops.h"
#include "Backend/Passes/Remarks.h"
#include "CodeGen/CallRecords.h"

#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace pins {
namespace {

constexpr size_t MostInstructionsInArm = 12;

bool ordersElement(Value *condition) {
  auto *compare = dyn_cast<CmpInst>(condition);
  return compare && !compare->isEquality() && none_of(compare->operands(), IsaPred<Constant>) &&
         any_of(map_range(compare->operand_values(), withoutCasts), IsaPred<LoadInst>);
}

/// The block that the last branch of `arm` reports an error in, or null.
BasicBlock *failureOf(BasicBlock *arm) {
  auto *check = dyn_cast<BranchInst>(arm->getTerminator());
  if (!check || !check->isConditional())
    return nullptr;
  auto found = find_if(successors(arm), [](BasicBlock *successor) {
    return isa<UnreachableInst>(successor->getTerminator());
  });
  return found == succ_end(arm) ? nullptr : *found;
}

/// The arithmetic in `arm` that can run ahead of it. Nothing if the check or its report needs more.
std::optional<SmallVector<Instruction *>> findMovable(BasicBlock *arm, BasicBlock *failure) {
  SmallVector<Instruction *> movable;
  auto isAvailable = [&](Value *value) {
    auto *instruction = dyn_cast<Instruction>(value);
    return !instruction || instruction->getParent() != arm || is_contained(movable, instruction);
  };
  for (Instruction &instruction : drop_end(*arm)) {
    if (instruction.mayHaveSideEffects() || isa<PHINode>(instruction))
      return std::nullopt;
    if (!instruction.mayReadFromMemory() && isSafeToSpeculativelyExecute(&instruction) &&
        all_of(instruction.operands(), isAvailable))
      movable.push_back(&instruction);
  }
  bool isEnough = isAvailable(arm->getTerminator()->getOperand(0)) &&
                  all_of(failure->phis(), [&](PHINode &phi) {
                    return isAvailable(phi.getIncomingValueForBlock(arm));
                  });
  return isEnough ? std::optional(movable) : std::nullopt;
}

/// Emits whether `branch` goes to `target`.
Value *goesTo(BranchInst &branch, BasicBlock *target, IRBuilderBase &builder) {
  Value *condition = branch.getCondition();
  return branch.getSuccessor(0) == target ? condition : builder.CreateNot(condition);
}

void lift(BranchInst &choice, BasicBlock *arm, BasicBlock *failure) {
  auto *check = cast<BranchInst>(arm->getTerminator());
  BasicBlock *head = choice.getParent();
  BasicBlock *checked = head->splitBasicBlock(&choice, "checked");
  head->getTerminator()->eraseFromParent();
  IRBuilder<> builder(head);
  builder.SetCurrentDebugLocation(check->getDebugLoc());
  Value *isBad = builder.CreateFreeze(goesTo(*check, failure, builder));
  Value *fails = builder.CreateAnd(goesTo(choice, arm, builder), isBad, "fails");
  MDNode *unlikely = MDBuilder(head->getContext()).createUnlikelyBranchWeights();
  // Without this mark, the code generator would branch on each of the two conditions.
  markUnpredictable(*builder.CreateCondBr(fails, failure, checked, unlikely));
  failure->replacePhiUsesWith(arm, head);

  BasicBlock *rest = check->getSuccessor(check->getSuccessor(0) == failure ? 1 : 0);
  ReplaceInstWithInst(check, BranchInst::Create(rest));
  MergeBlockIntoPredecessor(rest);
}

bool liftCheckOf(BasicBlock *arm, const Loop &loop) {
  BasicBlock *head = arm->getSinglePredecessor();
  auto *choice = head ? dyn_cast<BranchInst>(head->getTerminator()) : nullptr;
  BasicBlock *failure = failureOf(arm);
  if (!choice || !choice->isConditional() || !failure || loop.isLoopExiting(head) ||
      loop.isLoopLatch(arm) || arm->size() > MostInstructionsInArm ||
      !ordersElement(choice->getCondition()))
    return false;
  std::optional<SmallVector<Instruction *>> movable = findMovable(arm, failure);
  if (!movable)
    return false;
  remark("lift-checks", *choice, "a check is made ahead of this choice");
  for (Instruction *instruction : *movable) {
    instruction->dropDbgRecords();
    instruction->moveBefore(choice->getIterator());
  }
  lift(*choice, arm, failure);
  return true;
}

} // namespace

PreservedAnalyses LiftChecksPass::run(Function &function, FunctionAnalysisManager &analyses) {
  if (!hasChecks(*function.getParent()))
    return PreservedAnalyses::all();
  // An arm may have several checks, and each call lifts one from each loop.
  constexpr unsigned MostChecks = 6;
  auto liftOne = [](const AnalysedLoop &at) {
    return at.loop.isInnermost() &&
           any_of(at.loop.blocks(), [&](BasicBlock *arm) { return liftCheckOf(arm, at.loop); });
  };
  unsigned lifted = 0;
  while (lifted < MostChecks && !transformLoops(function, analyses, liftOne).areAllPreserved())
    ++lifted;
  return lifted ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
