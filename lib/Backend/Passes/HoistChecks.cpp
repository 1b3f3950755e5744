// Tests the indices of a loop once, ahead of it, so that the loop itself runs without checks.
//
// A check is an exit from the loop that leads to a run-time error. If it tests a counter, scalar
// evolution can tell in which iteration it would fail, and likewise in which the loop ends:
//
//     if (the check would fail before the loop ends) run a copy of the loop, with its checks;
//     else run the loop without that check;
//
// So a program that fails prints all that it did before, and fails at the same place. The copy is
// kept small: it cannot reach the loop's end, and stores only what the report may depend on.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Exits.h"
#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Remarks.h"
#include "Backend/Passes/SharedMemory.h"

#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {
namespace {

constexpr size_t MostInstructions = 400;

/// The exits for which it is known ahead of the loop when they are taken.
SmallVector<Exit> findPredictableExits(const AnalysedLoop &at) {
  SmallVector<BasicBlock *> blocks;
  at.loop.getExitingBlocks(blocks);
  SmallVector<Exit> exits;
  for (BasicBlock *block : blocks) {
    auto *branch = dyn_cast<BranchInst>(block->getTerminator());
    bool isInInnerLoop = any_of(at.loop, [&](Loop *inner) { return inner->contains(block); });
    if (!branch || isInInnerLoop || !at.alwaysRuns(block))
      continue;
    bool leavesOn = !at.loop.contains(branch->getSuccessor(0));
    // The test that was hoisted from an inner loop is frozen, and may be hoisted again.
    Value *condition = branch->getCondition();
    if (auto *frozen = dyn_cast<FreezeInst>(condition))
      condition = frozen->getOperand(0);
    if (at.loop.isLoopInvariant(branch->getCondition()))
      exits.push_back({branch, leavesOn});
    else if (const SCEV *count = at.iterationsUntil(condition, leavesOn))
      exits.push_back({branch, leavesOn, count});
  }
  return exits;
}

bool comesBefore(const Exit &first, const Exit &second, const AnalysedLoop &at) {
  return at.dominators.dominates(first.branch->getParent(), second.branch->getParent());
}

/// Emits the test of whether `check` would be taken before `end` is.
Value *wouldFail(const Exit &check, const Exit &end, const AnalysedLoop &at) {
  Value *failing = check.count ? at.compute(check.count) : check.branch->getCondition();
  Value *last = at.compute(end.count);
  IRBuilder<> builder(at.entrance());
  if (!check.count)
    return check.leavesOn ? failing : builder.CreateNot(failing);
  failing = builder.CreateZExt(builder.CreateFreeze(failing), builder.getInt64Ty());
  last = builder.CreateZExt(last, builder.getInt64Ty());
  return comesBefore(check, end, at) ? builder.CreateICmpULE(failing, last, "would.fail")
                                     : builder.CreateICmpULT(failing, last, "would.fail");
}

/// Pointers are always stored, since a report may follow those that the runtime keeps.
bool isDroppable(const Instruction &instruction) {
  return isa<StoreInst>(instruction) && !instruction.getOperand(0)->getType()->isPointerTy();
}

/// Whether the code from `start` on only finds out which error to report, and reads no memory to
/// do so.
bool failsWithoutReading(BasicBlock *start) {
  if (!leadsOnlyToErrors(start))
    return false;
  SmallPtrSet<BasicBlock *, 16> region(df_begin(start), df_end(start));
  SetVector<Instruction *> needed;
  for (BasicBlock *block : region)
    for (Instruction &instruction : *block)
      if (instruction.isTerminator() ||
          (instruction.mayHaveSideEffects() && !isDroppable(instruction)))
        needed.insert(&instruction);
  for (size_t next = 0; next < needed.size(); ++next) {
    if (needed[next]->mayReadFromMemory() && !reportsError(needed[next]))
      return false;
    for (Value *operand : needed[next]->operands())
      if (auto *source = dyn_cast<Instruction>(operand);
          source && region.contains(source->getParent()))
        needed.insert(source);
  }
  return true;
}

/// Nobody sees what a loop stores on its way to an error, and without its stores little is left of
/// it to compile.
void dropUnseenStores(const LoopCopy &copy) {
  if (!failsWithoutReading(copy.preheader()) ||
      sharesMemoryWithOtherCode(*copy.preheader()->getModule()))
    return;
  for (BasicBlock *block : copy.blocks())
    for (Instruction &instruction : make_early_inc_range(*block))
      if (isDroppable(instruction))
        instruction.eraseFromParent();
}

/// The checks of an outer loop cost little, but would stand in the way of InterchangeSums.
bool isWorthCopying(const AnalysedLoop &at) {
  if (at.loop.isInnermost())
    return mayBeHot(at);
  return at.loop.getSubLoops().size() == 1 && at.inner().loop.isInnermost() &&
         at.inner().walksDownColumn();
}

bool hoistChecks(const AnalysedLoop &at) {
  if (at.loop.getExitingBlock() || at.instructions().size() > MostInstructions)
    return false;
  SmallVector<Exit> exits = findPredictableExits(at);
  const Exit *end = nullptr;
  SmallVector<Exit> checks;
  for (const Exit &exit : exits) {
    if (leadsOnlyToErrors(exit.target()))
      checks.push_back(exit);
    else if (exit.count)
      end = &exit;
  }
  if (!end)
    return false;
  // An invariant check that comes after the end is not sure to be reached.
  erase_if(checks,
           [&](const Exit &check) { return !check.count && !comesBefore(check, *end, at); });
  if (checks.empty() || !isWorthCopying(at))
    return false;
  remark("hoist-checks", *end->branch, "this loop is checked once, ahead of its iterations");

  SmallVector<Value *> tests;
  for (const Exit &check : checks) {
    // A check that the loop would not have reached may test a poison value.
    Value *test = IRBuilder<>(at.entrance()).CreateFreeze(wouldFail(check, *end, at));
    bool hasMoved = false;
    if (Loop *outer = at.loop.getParentLoop())
      outer->makeLoopInvariant(test, hasMoved);
    tests.push_back(test);
  }
  LoopCopy copy(at.loop, ".checked");
  keepPlain(*copy.of(&at.backEdge()));
  // In the copy, a check fails before the end is reached.
  close(*end, copy.of(end->branch));
  MDNode *unlikely = MDBuilder(at.function().getContext()).createUnlikelyBranchWeights();
  for (auto [check, test] : zip(checks, tests)) {
    at.bypassIf(test, copy.preheader())->setMetadata(LLVMContext::MD_prof, unlikely);
    close(check, check.branch);
  }
  dropUnseenStores(copy);
  return true;
}

} // namespace

PreservedAnalyses HoistChecksPass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, hoistChecks);
}

} // namespace pins
