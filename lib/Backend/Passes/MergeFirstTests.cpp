// Makes the first three tests of a comparing loop at once, with one branch.
//
//     while j < m do if text[at + j] != word[j] then return false; j = j + 1
//
// Such a loop mostly ends within a few iterations, but the processor cannot guess in which, and
// each wrong guess costs more than three tests do. So three are made ahead of the loop. If any of
// them would leave it, we leave; otherwise the loop runs as it did.
//
// That is sound because the loop has no effect, and what follows this exit does not depend on the
// iteration in which it was taken. A later test may read an element that the loop would not have
// reached, so a guard sees to it that all of them lie within their variables.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Iterations.h"
#include "Backend/Passes/Remarks.h"

#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace pins {
namespace {

constexpr int64_t MergedTests = 3;
constexpr size_t MostInstructions = 25;

struct ComparingLoop {
  /// The test on the data ends the loop when two elements differ.
  Ends ends;
  /// For each load: the offset of the lowest element that the merged tests read, and the largest
  /// such offset that keeps them all within the variable.
  SmallVector<std::pair<const SCEV *, uint64_t>> offsets = {};

  BasicBlock *exit() const { return ends.branch->getSuccessor(ends.leavesOn ? 0 : 1); }
};

bool addOffsetOf(LoadInst &load, ComparingLoop &found, const AnalysedLoop &at) {
  Value *address = load.getPointerOperand();
  std::optional<int64_t> step = at.stepOf(address);
  std::optional<PlaceInVariable> place =
      step ? placeInVariable(at.recurrenceOf(address)->getStart(), at) : std::nullopt;
  if (!place || AbsoluteValue(*step) > place->size)
    return false;
  uint64_t distance = AbsoluteValue(*step) * (MergedTests - 1);
  uint64_t extent = distance + load.getDataLayout().getTypeStoreSize(load.getType());
  const SCEV *back = at.evolution.getConstant(place->offset->getType(), *step < 0 ? distance : 0);
  found.offsets.emplace_back(at.evolution.getMinusSCEV(place->offset, back), place->size - extent);
  return extent <= place->size;
}

/// Whether `result` is the same in whichever iteration the test ends the loop.
bool isSameInAnyIteration(Value *result, const Ends &ends, const AnalysedLoop &at) {
  return at.loop.isLoopInvariant(result) || withoutCasts(result) == ends.test;
}

std::optional<ComparingLoop> matchLoop(const AnalysedLoop &at) {
  SmallVector<Instruction *> body = at.instructions();
  if (!at.loop.isInnermost() || body.size() > MostInstructions ||
      any_of(body, std::mem_fn(&Instruction::mayHaveSideEffects)))
    return std::nullopt;
  std::optional<Ends> ends = findEnds(at);
  SmallVector<LoadInst *> loads;
  if (!ends ||
      ends->test->getPredicate() != (ends->leavesOn ? CmpInst::ICMP_NE : CmpInst::ICMP_EQ) ||
      !followsFromCounters(ends->test, at, loads) || loads.size() != 2)
    return std::nullopt;

  ComparingLoop found{*ends};
  for (PHINode &phi : found.exit()->phis())
    if (!isSameInAnyIteration(phi.getIncomingValueForBlock(ends->branch->getParent()), *ends, at))
      return std::nullopt;
  for (LoadInst *load : loads)
    if (!addOffsetOf(*load, found, at))
      return std::nullopt;
  return found;
}

/// The loop must get as far as the last of the merged tests, and those must read within variables.
Value *emitGuard(const ComparingLoop &found, const AnalysedLoop &at) {
  IRBuilder<> builder(at.entrance());
  Value *guard = builder.getTrue();
  // An iteration that a count ends has made its test, unless the count is looked at first.
  Value *fewest = builder.getInt64(found.ends.isCountedFirst ? MergedTests : MergedTests - 1);
  for (const SCEV *count : found.ends.counts)
    guard = builder.CreateAnd(
        builder.CreateICmpUGE(builder.CreateZExt(at.compute(count), builder.getInt64Ty()), fewest),
        guard);
  for (auto [offset, largest] : found.offsets)
    guard = builder.CreateAnd(
        guard, builder.CreateICmpULE(at.compute(offset), builder.getInt64(largest)), "can.merge");
  return builder.CreateFreeze(guard);
}

Value *emitAnyDiffers(IRBuilder<> &builder, const ComparingLoop &found, const AnalysedLoop &at) {
  ICmpInst *compare = found.ends.test;
  Value *differs = builder.getFalse();
  for (int64_t number = 0; number < MergedTests; ++number) {
    Iteration iteration(at, builder);
    for (PHINode &phi : at.loop.getHeader()->phis())
      if (stepOfCounter(&phi, at.evolution))
        iteration.advance(&phi, phi.getIncomingValueForBlock(at.loop.getLoopPreheader()),
                          builder.getInt64(number));
    Value *left = iteration.valueOf(compare->getOperand(0));
    Value *right = iteration.valueOf(compare->getOperand(1));
    differs = builder.CreateOr(differs, builder.CreateICmpNE(left, right));
  }
  return builder.CreateFreeze(differs, "any.differs");
}

bool mergeFirstTests(const AnalysedLoop &at) {
  std::optional<ComparingLoop> found = matchLoop(at);
  if (!found || !mayBeHot(at))
    return false;
  remark("merge-first-tests", *found->ends.test, "the first three of these tests are made at once");

  Value *guard = emitGuard(*found, at);
  LLVMContext &context = at.function().getContext();
  BasicBlock *merged =
      BasicBlock::Create(context, "merged.tests", &at.function(), at.loop.getHeader());
  IRBuilder<> builder(merged);
  Value *differs = emitAnyDiffers(builder, *found, at);
  at.bypassIf(guard, merged);
  Iteration differing(at, builder);
  differing.set(found->ends.test, builder.getInt1(found->ends.leavesOn));
  for (PHINode &phi : found->exit()->phis())
    phi.addIncoming(
        differing.valueOf(phi.getIncomingValueForBlock(found->ends.branch->getParent())), merged);
  // The hint keeps the code generator from making three branches again.
  markUnpredictable(*builder.CreateCondBr(differs, found->exit(), at.loop.getLoopPreheader()));
  keepPlain(at.backEdge());
  return true;
}

} // namespace

PreservedAnalyses MergeFirstTestsPass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, mergeFirstTests);
}

} // namespace pins
