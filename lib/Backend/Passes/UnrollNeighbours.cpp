// Asks LLVM to unroll a loop over a few neighbours or moves, even if its body is too long for the
// usual limit:
//
//     for d = 0 to 3: if isInside(row + down[d], column + right[d]) then ...
//
// Each copy of the body then has branches of its own, which the processor predicts far better, and
// tests on `d` fold away. This pass only adds a hint; unrolling keeps what a loop does.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/Analysis/ScalarEvolution.h"
#include "llvm/Transforms/Utils/LoopUtils.h"

using namespace llvm;

namespace pins {

constexpr unsigned MostIterations = 9;
constexpr unsigned MostUnrolledInstructions = 400;
/// With fewer blocks than this, the body has hardly a branch.
constexpr unsigned FewestBlocks = 3;
constexpr const char *UnrollHint = "llvm.loop.unroll.full";

PreservedAnalyses UnrollNeighboursPass::run(Loop &loop, LoopAnalysisManager & /*analyses*/,
                                            LoopStandardAnalysisResults &results,
                                            LPMUpdater & /*updater*/) {
  if (!loop.isInnermost() || loop.getNumBlocks() < FewestBlocks || !loop.getLoopLatch() ||
      hasUnrollTransformation(&loop) != TM_Unspecified)
    return PreservedAnalyses::all();
  unsigned iterations = results.SE.getSmallConstantTripCount(&loop, loop.getLoopLatch());
  size_t size = 0;
  for (BasicBlock *block : loop.blocks())
    size += block->size();
  if (iterations < 2 || iterations > MostIterations || iterations * size > MostUnrolledInstructions)
    return PreservedAnalyses::all();

  remark("unroll-neighbours", *loop.getLoopLatch()->getTerminator(),
         "this short loop is marked for unrolling");
  addStringMetadataToLoop(&loop, UnrollHint, 1);
  return PreservedAnalyses::all(); // No analysis depends on the hint.
}

} // namespace pins
