#include "Backend/Passes/ColumnSum.h"

#include "Backend/Passes/Iterations.h"

#include "llvm/Analysis/AliasAnalysis.h"

using namespace llvm;

namespace pins {
namespace {

constexpr size_t MostTestsAtRunTime = 6;

/// Whether the inner loop runs in every iteration of the outer one, or else in none.
bool runsForEveryColumn(const AnalysedLoop &outer) {
  Loop &inner = outer.inner().loop;
  if (outer.alwaysRuns(inner.getHeader()))
    return true;
  BasicBlock *before = inner.getLoopPreheader()->getSinglePredecessor();
  auto *guard = before ? dyn_cast<BranchInst>(before->getTerminator()) : nullptr;
  return guard && guard->isConditional() && outer.alwaysRuns(before) &&
         outer.loop.isLoopInvariant(guard->getCondition());
}

bool isRectangularNest(const AnalysedLoop &outer) {
  if (outer.loop.getSubLoops().size() != 1)
    return false;
  AnalysedLoop inner = outer.inner();
  if (inner.loop.getNumBlocks() != 1 || !inner.loop.isLoopSimplifyForm() ||
      !inner.walksDownColumn() || !outer.repetitions())
    return false;
  const SCEV *rows = inner.repetitions();
  return rows && outer.evolution.isLoopInvariant(rows, &outer.loop) && outer.canCompute(rows) &&
         runsForEveryColumn(outer);
}

bool fitsInBuffer(Type *type) {
  return type->isDoubleTy() || type->isIntegerTy(32) || type->isIntegerTy(64);
}

/// Sorts the phis into counters and the one sum, which must be all that leaves the inner loop.
bool findSum(ColumnSum &sum, const AnalysedLoop &outer) {
  Loop &inner = outer.inner().loop;
  for (PHINode &phi : outer.loop.getHeader()->phis())
    if (stepOfCounter(&phi, outer.evolution))
      sum.columnCounters.push_back(&phi);
  for (PHINode &phi : inner.getHeader()->phis()) {
    if (stepOfCounter(&phi, outer.evolution))
      sum.rowCounters.push_back(&phi);
    else if (sum.partial)
      return false; // There is a second sum.
    else
      sum.partial = &phi;
  }
  if (!sum.partial || !fitsInBuffer(sum.partial->getType()))
    return false;
  sum.next = dyn_cast<Instruction>(sum.partial->getIncomingValueForBlock(inner.getHeader()));
  return sum.next && all_of(inner.getExitBlock()->phis(), [&](PHINode &result) {
           return result.getIncomingValue(0) == sum.next;
         });
}

/// Collects the stores of the nest, which must be its only effects.
bool findStores(ColumnSum &sum, const AnalysedLoop &outer, SmallVectorImpl<StoreInst *> &stores) {
  Loop &inner = outer.inner().loop;
  for (Instruction *instruction : outer.instructions()) {
    if (!instruction->mayHaveSideEffects())
      continue;
    auto *store = dyn_cast<StoreInst>(instruction);
    if (!store || !store->isSimple())
      return false;
    stores.push_back(store);
    if (!inner.contains(store))
      continue;
    if (sum.runningStore || store->getValueOperand() != sum.next ||
        !inner.isLoopInvariant(store->getPointerOperand()))
      return false;
    sum.runningStore = store;
  }
  return true;
}

/// Whether `load` moves on to the next element, or stays, from one column to the next.
bool runsAlongRow(LoadInst *load, const AnalysedLoop &outer) {
  ScalarEvolution &evolution = outer.evolution;
  const SCEV *address = evolution.getSCEV(load->getPointerOperand());
  if (const SCEVAddRecExpr *rows = outer.inner().recurrenceOf(load->getPointerOperand())) {
    if (!evolution.isLoopInvariant(rows->getOperand(1), &outer.loop))
      return false;
    address = rows->getStart();
  }
  const auto *columns = dyn_cast<SCEVAddRecExpr>(address);
  if (!columns || columns->getLoop() != &outer.loop)
    return evolution.isLoopInvariant(address, &outer.loop);
  return columns->isAffine() && columns->getOperand(1) == evolution.getElementSize(load);
}

/// The addresses that an access touches in one run of the nest. An address that moves by a fixed
/// step is lowest and highest in the first and the last iteration, in one order or the other.
std::optional<ColumnSum::Range> rangeOf(Instruction *access, const AnalysedLoop &outer) {
  ScalarEvolution &evolution = outer.evolution;
  Type *word = Type::getInt64Ty(access->getContext());
  const SCEV *address =
      evolution.getPtrToIntExpr(evolution.getSCEV(getLoadStorePointerOperand(access)), word);
  SmallVector<const SCEV *> corners{address};
  for (const AnalysedLoop &level : {outer.inner(), outer}) {
    SmallVector<const SCEV *> ends;
    for (const SCEV *corner : corners) {
      const auto *moving = dyn_cast<SCEVAddRecExpr>(corner);
      if (moving && moving->getLoop() == &level.loop && moving->isAffine())
        ends.append(
            {moving->getStart(), moving->evaluateAtIteration(level.repetitions(), evolution)});
      else
        ends.push_back(corner);
    }
    corners = ends;
  }
  for (const SCEV *corner : corners)
    if (!outer.canCompute(corner) || !evolution.isLoopInvariant(corner, &outer.loop))
      return std::nullopt;
  SmallVector<const SCEV *> same = corners; // LLVM reorders the list that it is given.
  return ColumnSum::Range{
      evolution.getUMinExpr(corners),
      evolution.getAddExpr(evolution.getUMaxExpr(same), evolution.getElementSize(access))};
}

/// In `z[j] = z[j] + ...`, a sum starts from an element that only its own column changes, later.
bool isOverwrittenAfterwards(LoadInst *load, StoreInst *store, const AnalysedLoop &outer) {
  const SCEVAddRecExpr *address = outer.recurrenceOf(load->getPointerOperand());
  return address && address == outer.recurrenceOf(store->getPointerOperand()) &&
         load->getType() == store->getValueOperand()->getType() &&
         !outer.inner().loop.contains(load) && outer.dominators.dominates(load, store);
}

/// A store that some columns skip might have an address far outside its array in those.
bool accompaniesEverySum(StoreInst *store, const AnalysedLoop &outer) {
  Loop &inner = outer.inner().loop;
  BasicBlock *block = store->getParent();
  return outer.alwaysRuns(block) || inner.contains(block) || block == inner.getExitBlock();
}

bool keepApart(LoadInst *load, StoreInst *store, ColumnSum &sum, const AnalysedLoop &outer) {
  auto anywhereAround = [](Instruction *access) {
    return MemoryLocation::getBeforeOrAfter(
        getLoadStorePointerOperand(access),
        AAMDNodes(access->getAAMetadata().TBAA, {}, {}, {}, {}));
  };
  AAResults &aliases = outer.analyses.getResult<AAManager>(outer.function());
  BatchAAResults acrossIterations(aliases);
  acrossIterations.enableCrossIterationMode();
  if (acrossIterations.isNoAlias(anywhereAround(load), anywhereAround(store)) ||
      isOverwrittenAfterwards(load, store, outer))
    return true;
  std::optional<ColumnSum::Range> read = rangeOf(load, outer);
  std::optional<ColumnSum::Range> written = rangeOf(store, outer);
  if (!read || !written || !accompaniesEverySum(store, outer))
    return false;
  sum.mustNotOverlap.emplace_back(*read, *written);
  return sum.mustNotOverlap.size() <= MostTestsAtRunTime;
}

} // namespace

std::optional<ColumnSum> matchColumnSum(const AnalysedLoop &outer) {
  ColumnSum sum;
  SmallVector<StoreInst *> stores;
  if (!isRectangularNest(outer) || !findSum(sum, outer) || !findStores(sum, outer, stores))
    return std::nullopt;

  Loop &inner = outer.inner().loop;
  SmallVector<LoadInst *> loads;
  if (!followsFromCounters(sum.next, outer, loads, sum.partial))
    return std::nullopt;
  for (PHINode &phi : inner.getHeader()->phis())
    if (!followsFromCounters(phi.getIncomingValueForBlock(inner.getLoopPreheader()), outer, loads))
      return std::nullopt;
  for (LoadInst *load : loads) {
    if (!runsAlongRow(load, outer))
      return std::nullopt;
    for (StoreInst *store : stores)
      if (!keepApart(load, store, sum, outer))
        return std::nullopt;
  }
  return sum;
}

Value *emitNoOverlap(const ColumnSum &sum, const AnalysedLoop &outer) {
  IRBuilder<> builder(outer.entrance());
  Value *allApart = builder.getTrue();
  for (auto [read, written] : sum.mustNotOverlap) {
    auto endsBefore = [&](ColumnSum::Range lower, ColumnSum::Range upper) {
      Value *end = outer.compute(lower.end);
      return builder.CreateICmpULE(end, outer.compute(upper.first));
    };
    Value *isBelow = endsBefore(read, written);
    allApart = builder.CreateAnd(allApart, builder.CreateOr(isBelow, endsBefore(written, read)));
  }
  return allApart;
}

} // namespace pins
