// Splits a loop in two at a test on its counter, so that neither part has the test:
//
//     for w = 0 to n: if w < k then A else B
//  => for w = 0 to min(k - 1, n): A;  then for the rest of the iterations: B
//
// The counter moves by one and does not wrap, so such a test changes its outcome at most once. The
// two loops run the same iterations in the same order as the one did.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Remarks.h"

using namespace llvm;

namespace pins {
namespace {

constexpr size_t MostInstructions = 80;

/// A test that holds in some first iterations, perhaps none or all, and then never again.
struct FadingTest {
  BranchInst *branch;
  /// The outcome of the branch's own condition while the test holds.
  bool outcome;
  const SCEVAddRecExpr *counter;
  CmpInst::Predicate predicate;
  Value *bound;
};

std::optional<FadingTest> matchTest(Instruction *terminator, const AnalysedLoop &at) {
  auto *branch = dyn_cast<BranchInst>(terminator);
  if (!branch || !branch->isConditional() || at.loop.isLoopExiting(branch->getParent()))
    return std::nullopt;
  std::optional<MovingTest> test = at.matchMovingTest(branch->getCondition(), /*outcome=*/true);
  if (!test || !at.alwaysRuns(branch->getParent()) ||
      AbsoluteValue(constantStep(test->value).value_or(0)) != 1)
    return std::nullopt;
  auto trend = at.evolution.getMonotonicPredicateType(test->value, test->predicate);
  if (!trend)
    return std::nullopt;
  bool fades = *trend == ScalarEvolution::MonotonicallyDecreasing;
  return FadingTest{branch, fades, test->value,
                    fades ? test->predicate : CmpInst::getInversePredicate(test->predicate),
                    test->bound};
}

/// Emits the number of the last iteration in which the test holds, given that it holds at `start`.
Value *lastHolding(IRBuilder<> &builder, const FadingTest &test, Value *start) {
  bool countsUp = ICmpInst::isLT(test.predicate) || ICmpInst::isLE(test.predicate);
  Value *distance =
      countsUp ? builder.CreateSub(test.bound, start) : builder.CreateSub(start, test.bound);
  if (CmpInst::isStrictPredicate(test.predicate))
    distance = builder.CreateSub(distance, ConstantInt::get(distance->getType(), 1));
  return builder.CreateZExt(distance, builder.getInt64Ty());
}

/// A copy runs the first iterations, and the loop itself goes on with the values that it leaves.
void split(const AnalysedLoop &at, FadingTest test, const SCEV *count) {
  Value *start = at.compute(test.counter->getStart());
  Value *repetitions = at.compute(count);
  IRBuilder<> builder(at.entrance());
  // Where the loop ends before it reaches the test, these may be poison.
  start = builder.CreateFreeze(start);
  test.bound = builder.CreateFreeze(test.bound);
  Value *holdsAtFirst = builder.CreateICmp(test.predicate, start, test.bound, "holds.at.first");
  Value *last =
      builder.CreateBinaryIntrinsic(Intrinsic::umin, lastHolding(builder, test, start),
                                    builder.CreateZExt(repetitions, builder.getInt64Ty()));

  LoopCopy first(at.loop, ".first");
  first.of(test.branch)->setCondition(builder.getInt1(test.outcome));
  test.branch->setCondition(builder.getInt1(!test.outcome));
  BasicBlock *between = stopAfter(last, first.preheader(), first.of(at.loop.getHeader()),
                                  first.of(at.loop.getLoopLatch()));
  BasicBlock *before = at.bypassIf(holdsAtFirst, first.preheader())->getParent();
  BasicBlock *resume = at.loop.getLoopPreheader();
  between->getTerminator()->replaceSuccessorWith(first.of(at.loop.getHeader()), resume);

  for (PHINode &phi : at.loop.getHeader()->phis())
    resumeWith(phi, resume, before, first.of(phi.getIncomingValueForBlock(at.loop.getLoopLatch())),
               between);
}

bool splitLoop(const AnalysedLoop &at) {
  // Beside a call, a branch that is so easy to predict costs nothing.
  if (!at.loop.isInnermost() || at.instructions().size() > MostInstructions || at.callsFunction())
    return false;
  for (BasicBlock *block : at.loop.blocks()) {
    std::optional<FadingTest> test = matchTest(block->getTerminator(), at);
    // Other exits, such as those of checks, are in both loops and end them as before.
    const SCEV *count =
        test ? at.evolution.getExitCount(&at.loop, at.loop.getLoopLatch()) : nullptr;
    if (!test || !at.canCompute(count) || !mayBeHot(at))
      continue;
    remark("split-loops", *test->branch, "the loop is split where this test changes its outcome");
    split(at, *test, count);
    return true;
  }
  return false;
}

} // namespace

PreservedAnalyses SplitLoopsPass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, splitLoop);
}

} // namespace pins
