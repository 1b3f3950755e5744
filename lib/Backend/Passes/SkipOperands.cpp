// Skips the right operand of `&` or `|` where the left one decides a branch.
//
// Most of the languages always evaluate both operands. Here only those instructions are skipped
// that serve the right operand alone, have no effect, and cannot report an error, so no program can
// tell. A cheap operand is left alone: evaluating it costs less than a second branch, which the
// processor might mispredict.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/PatternMatch.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {
namespace {

/// Costs are roughly in machine instructions.
constexpr unsigned CheapOperand = 5;
constexpr unsigned DivisionCost = 6;

using Slice = SmallSetVector<Instruction *, 8>;

/// The instructions that only `operand` needs and that could run at the end of the block instead,
/// from the last to the first.
Slice instructionsOnlyFor(Value *operand, Instruction &operation) {
  Slice slice;
  bool isMemoryUnchanged = true;
  for (Instruction &instruction : reverse(*operation.getParent())) {
    bool canMove = !instruction.mayHaveSideEffects() && !isa<PHINode, AllocaInst>(instruction) &&
                   (isMemoryUnchanged || !instruction.mayReadFromMemory());
    bool servesOperand = !instruction.use_empty() && all_of(instruction.users(), [&](User *user) {
      return slice.contains(cast<Instruction>(user)) ||
             (user == &operation && &instruction == operand);
    });
    if (canMove && servesOperand)
      slice.insert(&instruction);
    isMemoryUnchanged = isMemoryUnchanged && !instruction.mayWriteToMemory();
  }
  return slice;
}

unsigned costOf(const Slice &slice) {
  unsigned cost = 0;
  for (Instruction *instruction : slice) {
    if (instruction->isIntDivRem() || instruction->getOpcode() == Instruction::FDiv)
      cost += DivisionCost;
    else if (!isa<CastInst, GetElementPtrInst>(instruction))
      ++cost;
  }
  return cost;
}

/// Returns whether it split the branch in two. `branch` is then the one on the left operand.
bool skipRightOperand(BranchInst &branch) {
  auto *operation = dyn_cast<BinaryOperator>(branch.getCondition());
  BasicBlock *block = branch.getParent();
  if (!operation || !operation->hasOneUse() || operation->getParent() != block ||
      branch.getSuccessor(0) == branch.getSuccessor(1))
    return false;
  bool isOr = operation->getOpcode() == Instruction::Or;
  Value *left = operation->getOperand(0);
  Value *right = operation->getOperand(1);
  if ((!isOr && operation->getOpcode() != Instruction::And) || left == right)
    return false;
  Slice slice = instructionsOnlyFor(right, *operation);
  if (costOf(slice) <= CheapOperand)
    return false;
  remark("skip-operands", *operation, "the right operand is skipped where the left one decides");

  BasicBlock *undecided = BasicBlock::Create(block->getContext(), isOr ? "or.right" : "and.right",
                                             block->getParent(), block->getNextNode());
  for (Instruction *instruction : reverse(slice))
    instruction->moveBefore(*undecided, undecided->end());
  BranchInst::Create(branch.getSuccessor(0), branch.getSuccessor(1), right, undecided)
      ->setDebugLoc(branch.getDebugLoc());

  unsigned decidedSide = isOr ? 0 : 1;
  for (PHINode &phi : branch.getSuccessor(decidedSide)->phis())
    phi.addIncoming(phi.getIncomingValueForBlock(block), undecided);
  branch.getSuccessor(1 - decidedSide)->replacePhiUsesWith(block, undecided);
  branch.setSuccessor(1 - decidedSide, undecided);
  branch.setCondition(left);
  operation->eraseFromParent();
  return true;
}

} // namespace

PreservedAnalyses SkipOperandsPass::run(Function &function,
                                        FunctionAnalysisManager & /*analyses*/) {
  bool hasChanged = false;
  // A new block comes right after the one that it was split from, so it is visited too.
  for (BasicBlock &block : function) {
    auto *branch = dyn_cast<BranchInst>(block.getTerminator());
    while (branch && branch->isConditional() && skipRightOperand(*branch))
      hasChanged = true;
  }
  return hasChanged ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
