// Lets LLVM count the iterations of a loop over a few neighbours:
//
//     i = x - 1;  while i <= x + 1 do ...; i = i + 1
//
// That is three iterations, unless `x + 1` is the largest integer: then `i` wraps, and the loop
// never ends. A copy of the loop takes that case. In the loop itself, `i` is then below the largest
// integer whenever it is stepped, so the step is marked `nsw`, and LLVM can unroll the loop.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Loops.h"
#include "Backend/Passes/Remarks.h"

#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/PatternMatch.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {
namespace {

constexpr uint64_t MostIterations = 8;
constexpr size_t MostInstructions = 150;

/// This pass runs before loops are rotated, so the test is still in the header.
bool countShortLoop(const AnalysedLoop &at) {
  auto *test = dyn_cast<BranchInst>(at.loop.getHeader()->getTerminator());
  auto *compare =
      test && test->isConditional() ? dyn_cast<ICmpInst>(test->getCondition()) : nullptr;
  if (!compare || compare->getPredicate() != CmpInst::ICMP_SLE ||
      at.loop.contains(test->getSuccessor(1)))
    return false;
  auto *counter = dyn_cast<PHINode>(compare->getOperand(0));
  if (!counter || counter->getParent() != at.loop.getHeader())
    return false;
  auto *step = dyn_cast<Instruction>(counter->getIncomingValueForBlock(at.loop.getLoopLatch()));
  if (!step || !match(step, m_Add(m_Specific(counter), m_One())) || step->hasNoSignedWrap() ||
      step->getParent() == at.loop.getHeader())
    return false;

  const SCEV *bound = at.evolution.getSCEV(compare->getOperand(1));
  const SCEV *start =
      at.evolution.getSCEV(counter->getIncomingValueForBlock(at.loop.getLoopPreheader()));
  const auto *distance = dyn_cast<SCEVConstant>(at.evolution.getMinusSCEV(bound, start));
  if (!distance || distance->getAPInt().uge(MostIterations) || isa<SCEVConstant>(bound) ||
      !at.canCompute(bound) || at.instructions().size() > MostInstructions)
    return false;
  remark("count-short-loops", *compare, "this loop is known to be short, and may be unrolled");

  IRBuilder<> builder(at.entrance());
  Value *largest =
      builder.getInt(APInt::getSignedMaxValue(counter->getType()->getIntegerBitWidth()));
  Value *neverEnds = builder.CreateICmpEQ(at.compute(bound), largest, "never.ends");
  LoopCopy endless(at.loop, ".endless");
  keepPlain(*endless.of(&at.backEdge()));
  endless.of(test)->setCondition(builder.getTrue());
  at.bypassIf(neverEnds, endless.preheader())
      ->setMetadata(LLVMContext::MD_prof,
                    MDBuilder(builder.getContext()).createUnlikelyBranchWeights());
  step->setHasNoSignedWrap();
  return true;
}

} // namespace

PreservedAnalyses CountShortLoopsPass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, countShortLoop);
}

} // namespace pins
