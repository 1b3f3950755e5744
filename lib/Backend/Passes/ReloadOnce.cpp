// Moves a load out of a loop that overwrites the loaded element in at most one iteration:
//
//     for j: d[i][j] = min(d[i][j], d[i][k] + d[k][j])
//
// `d[i][k]` is stored to when j is k, so LLVM loads it every time, and cannot vectorise the loop.
// But the store moves on by one element in each iteration, so it is known which iteration hits.
// The loop runs up to and including that one, with the value loaded beforehand. Then it loads the
// value again, and runs the rest. The load comes before the store in the body, so each iteration
// gets the value that it got before.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Remarks.h"

using namespace llvm;

namespace pins {
namespace {

constexpr size_t MostInstructions = 60;

/// The loop's only effect, if that is a store to one element after another.
StoreInst *findSweepingStore(const AnalysedLoop &at) {
  SmallVector<Instruction *> effects = at.instructions();
  erase_if(effects, [](Instruction *instruction) { return !instruction->mayHaveSideEffects(); });
  auto *store = effects.size() == 1 ? dyn_cast<StoreInst>(effects.front()) : nullptr;
  const SCEVAddRecExpr *address = store ? at.recurrenceOf(store->getPointerOperand()) : nullptr;
  return address && address->getOperand(1) == at.evolution.getElementSize(store) ? store : nullptr;
}

/// The formula for the iteration in which `store` overwrites what `load` reads. It is beyond the
/// last iteration if there is none. Null if the two are not whole elements of one array.
const SCEV *iterationThatHits(LoadInst &load, StoreInst &store, const AnalysedLoop &at) {
  ScalarEvolution &evolution = at.evolution;
  if (!at.loop.isLoopInvariant(load.getPointerOperand()) ||
      load.getType() != getLoadStoreType(&store))
    return nullptr;
  const SCEV *first = at.recurrenceOf(store.getPointerOperand())->getStart();
  const SCEV *distance = evolution.getMinusSCEV(evolution.getSCEV(load.getPointerOperand()), first);
  const auto *size = cast<SCEVConstant>(evolution.getElementSize(&load));
  if (!at.canCompute(distance) ||
      evolution.getMinTrailingZeros(distance) < size->getAPInt().logBase2())
    return nullptr;
  return evolution.getUDivExpr(distance, size);
}

/// Wraps the loop in an outer one, which runs it once or twice.
void reloadAfter(Value *hit, LoadInst &load, const AnalysedLoop &at) {
  IRBuilder<> builder(at.entrance());
  Value *lastOfAll = builder.CreateZExt(at.compute(at.repetitions()), builder.getInt64Ty());
  Value *lastOfFirstRun = builder.CreateBinaryIntrinsic(Intrinsic::umin, hit, lastOfAll);
  BasicBlock *before = at.loop.getLoopPreheader();
  BasicBlock *header = at.loop.getHeader();
  BasicBlock *latch = at.loop.getLoopLatch();
  BasicBlock *reload = before->splitBasicBlock(at.entrance(), "reload");
  SmallVector<PHINode *> variables(make_pointer_range(header->phis()));

  builder.SetInsertPoint(reload, reload->begin());
  PHINode *last = builder.CreatePHI(builder.getInt64Ty(), 2, "last");
  BasicBlock *between = stopAfter(last, reload, header, latch);
  between->getTerminator()->replaceSuccessorWith(header, reload);
  keepPlain(*between->getTerminator());
  last->addIncoming(lastOfFirstRun, before);
  builder.SetInsertPoint(between->getTerminator());
  last->addIncoming(
      builder.CreateSub(builder.CreateSub(lastOfAll, lastOfFirstRun), builder.getInt64(1)),
      between);

  for (PHINode *variable : variables)
    resumeWith(*variable, reload, before, variable->getIncomingValueForBlock(latch), between);
  load.moveBefore(reload->getTerminator()->getIterator());
}

bool reloadOnce(const AnalysedLoop &at) {
  if (at.loop.getNumBlocks() != 1 || at.loop.getHeader()->size() > MostInstructions)
    return false;
  StoreInst *store = findSweepingStore(at);
  if (!store || !at.repetitions())
    return false;
  for (Instruction &instruction : make_range(store->getParent()->begin(), store->getIterator())) {
    auto *load = dyn_cast<LoadInst>(&instruction);
    const SCEV *hit = load ? iterationThatHits(*load, *store, at) : nullptr;
    if (!hit || !mayBeHot(at))
      continue;
    remark("reload-once", *load,
           "this element is read only before and after the loop overwrites it");
    reloadAfter(at.compute(hit), *load, at);
    return true;
  }
  return false;
}

} // namespace

PreservedAnalyses ReloadOncePass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, reloadOnce);
}

} // namespace pins
