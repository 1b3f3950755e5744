#include "Backend/Passes/Heat.h"

#include "AST/Symbols.h"
#include "Backend/Passes/Passes.h"

#include "llvm/Transforms/Utils/LoopUtils.h"

using namespace llvm;

namespace pins {
namespace {

/// Whether `function` is the program's main function.
bool runsOnce(const Function &function) {
  const auto *call = function.hasOneUse() ? dyn_cast<CallInst>(function.user_back()) : nullptr;
  return call && call->getFunction()->getName() == symbols::Program;
}

/// How many loops, from `loop` outwards, take `address` to a new element in every iteration.
unsigned sweepingDepth(const SCEV *address, const Loop *loop) {
  unsigned depth = 0;
  uint64_t shortestStep = 1;
  for (; loop; loop = loop->getParentLoop(), ++depth) {
    const auto *recurrence = dyn_cast<SCEVAddRecExpr>(address);
    uint64_t step = AbsoluteValue(constantStep(recurrence).value_or(0));
    if (!recurrence || recurrence->getLoop() != loop || step < shortestStep)
      break;
    shortestStep = step * ShortestRow;
    address = recurrence->getStart();
  }
  return depth;
}

/// A *sweep* is a nest of loops that visits each element of an array once. Returns the outermost
/// loop of the sweep that ends in this one, or null if there is none.
const Loop *findSweep(const AnalysedLoop &at) {
  unsigned depth = 0;
  for (Instruction *instruction : at.instructions())
    if (Value *address = getLoadStorePointerOperand(instruction))
      depth = std::max(depth, sweepingDepth(at.evolution.getSCEV(address), &at.loop));
  const Loop *sweep = depth > 0 ? &at.loop : nullptr;
  for (; depth > 1; --depth)
    sweep = sweep->getParentLoop();
  return sweep;
}

/// The depth of a loop, without the loops around it that our passes have added and marked.
unsigned writtenDepth(const Loop *loop) {
  unsigned depth = 0;
  for (; loop; loop = loop->getParentLoop())
    if (!hasDisableAllTransformsHint(loop))
      ++depth;
  return depth;
}

} // namespace

bool mayBeHot(const AnalysedLoop &at) {
  const Loop *sweep = findSweep(at);
  if (!sweep)
    return true;
  if (sweep->isOutermost())
    return !runsOnce(at.function());
  return none_of(sweep->getParentLoop()->getLoopsInPreorder(),
                 [&](const Loop *other) { return writtenDepth(other) > writtenDepth(&at.loop); });
}

/// However large the array is, one pass over it is short beside what the system takes to hand out
/// its memory.
PreservedAnalyses SpareColdLoopsPass::run(Function &function, FunctionAnalysisManager &analyses) {
  if (!runsOnce(function))
    return PreservedAnalyses::all();
  for (Loop *loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder()) {
    const Loop *sweep = loop->isInnermost() ? findSweep(analyse(*loop, analyses)) : nullptr;
    if (!sweep || !sweep->isOutermost())
      continue;
    // An outer loop that holds other loops too is left to those.
    for (; loop && loop->getSubLoops().size() <= 1 && loop->getLoopLatch();
         loop = loop->getParentLoop())
      keepPlain(*loop->getLoopLatch()->getTerminator());
  }
  return PreservedAnalyses::all(); // No analysis depends on the hint.
}

} // namespace pins
