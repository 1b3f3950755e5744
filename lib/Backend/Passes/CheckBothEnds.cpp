// With --checks, removes from a loop the checks that HoistChecks cannot count: those of addresses,
// and those that only some iterations reach.
//
// Such a check compares a value that moves by a fixed step with a bound. If it passes for the first
// iteration and for the last, and the value does not wrap in between, then it passes for all:
//
//     if (each check passes at both ends) run the loop without them;
//     else run a copy of the loop, with its checks;
//
// Unlike that of HoistChecks, the copy may well finish: the failing iteration may skip the check.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Exits.h"
#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Remarks.h"
#include "CodeGen/CallRecords.h"

using namespace llvm;

namespace pins {
namespace {

constexpr size_t MostInstructions = 300;

/// Whether only some iterations reach `block`, and the counter decides which. In `if j < n - 1 then
/// a[j + 1]`, the check would fail at the end that never reaches it.
bool isGuardedByCounter(BasicBlock *block, const AnalysedLoop &at) {
  for (DomTreeNode *node = at.dominators.getNode(block); !at.alwaysRuns(node->getBlock());) {
    node = node->getIDom();
    auto *branch = dyn_cast<BranchInst>(node->getBlock()->getTerminator());
    auto *compare =
        branch && branch->isConditional() ? dyn_cast<ICmpInst>(branch->getCondition()) : nullptr;
    if (compare && !at.loop.isLoopExiting(node->getBlock()) &&
        any_of(compare->operands(), [&](Value *operand) { return at.recurrenceOf(operand); }))
      return true;
  }
  return false;
}

SmallVector<Exit> findChecks(const AnalysedLoop &at) {
  SmallVector<BasicBlock *> blocks;
  at.loop.getExitingBlocks(blocks);
  SmallVector<Exit> checks;
  for (BasicBlock *block : blocks) {
    auto *branch = dyn_cast<BranchInst>(block->getTerminator());
    if (!branch)
      continue;
    Exit exit{branch, !at.loop.contains(branch->getSuccessor(0))};
    bool isPredictable = at.loop.isLoopInvariant(branch->getCondition()) ||
                         (at.matchMovingTest(branch->getCondition(), !exit.leavesOn) &&
                          !isGuardedByCounter(block, at));
    if (isPredictable && leadsOnlyToErrors(exit.target()))
      checks.push_back(exit);
  }
  return checks;
}

/// Emits whether `check` passes in all iterations up to number `last`.
Value *alwaysPasses(const Exit &check, Value *last, const AnalysedLoop &at) {
  std::optional<MovingTest> test =
      at.matchMovingTest(check.branch->getCondition(), !check.leavesOn);
  Value *start = test ? at.compute(test->value->getStart()) : nullptr;
  IRBuilder<> builder(at.entrance());
  // A check that the loop would not have reached may test a poison value.
  if (!test) {
    Value *condition = builder.CreateFreeze(check.branch->getCondition());
    return check.leavesOn ? builder.CreateNot(condition) : condition;
  }
  start = builder.CreateFreeze(start);
  Value *bound = builder.CreateFreeze(test->bound);
  Type *type = start->getType();
  int64_t step = constantStep(test->value).value_or(1);
  Value *end = builder.CreateAdd(start, builder.CreateMul(builder.CreateTrunc(last, type),
                                                          ConstantInt::getSigned(type, step)));

  // The value can wrap at most once if it moves by less than half of its range.
  uint64_t mostSteps = maxIntN(type->getIntegerBitWidth()) / AbsoluteValue(step);
  auto inOrder = ICmpInst::isSigned(test->predicate) ? CmpInst::ICMP_SLE : CmpInst::ICMP_ULE;
  return builder.CreateAnd(
      {builder.CreateICmpULE(last, builder.getInt64(mostSteps)),
       builder.CreateICmp(inOrder, step > 0 ? start : end, step > 0 ? end : start),
       builder.CreateICmp(test->predicate, start, bound),
       builder.CreateICmp(test->predicate, end, bound)});
}

bool checkBothEnds(const AnalysedLoop &at) {
  if (!at.loop.isInnermost() || at.instructions().size() > MostInstructions || at.callsFunction())
    return false;
  const SCEV *count = at.evolution.getExitCount(&at.loop, at.loop.getLoopLatch());
  SmallVector<Exit> checks = findChecks(at);
  if (checks.empty() || !at.canCompute(count) || count->getType()->getScalarSizeInBits() > 64 ||
      !mayBeHot(at))
    return false;
  remark("check-both-ends", at.backEdge(), "this loop is checked at its first and last iteration");

  Value *last = at.compute(count);
  IRBuilder<> builder(at.entrance());
  last = builder.CreateZExt(builder.CreateFreeze(last), builder.getInt64Ty());
  Value *passes = builder.getTrue();
  for (const Exit &check : checks)
    passes = builder.CreateAnd(alwaysPasses(check, last, at), passes);
  Value *mayFail = builder.CreateNot(passes, "may.fail");

  LoopCopy copy(at.loop, ".checked");
  keepPlain(*copy.of(&at.backEdge()));
  at.bypassIf(mayFail, copy.preheader());
  for (const Exit &check : checks)
    close(check, check.branch);
  return true;
}

} // namespace

PreservedAnalyses CheckBothEndsPass::run(Function &function, FunctionAnalysisManager &analyses) {
  if (!hasChecks(*function.getParent()))
    return PreservedAnalyses::all();
  return transformLoops(function, analyses, checkBothEnds);
}

} // namespace pins
