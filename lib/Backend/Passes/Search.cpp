#include "Backend/Passes/Search.h"

#include "llvm/IR/PatternMatch.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {
namespace {

constexpr size_t MostInstructions = 30;

bool matchComparison(const Ends &ends, Search &search, const AnalysedLoop &at) {
  ICmpInst *compare = ends.test;
  bool isKeyFirst = at.loop.isLoopInvariant(compare->getOperand(0));
  Value *tested = compare->getOperand(isKeyFirst ? 1 : 0);
  search.key = compare->getOperand(isKeyFirst ? 0 : 1);
  search.endsOn = isKeyFirst ? compare->getSwappedPredicate() : compare->getPredicate();
  if (!ends.leavesOn)
    search.endsOn = CmpInst::getInversePredicate(search.endsOn);

  // Extending the sign keeps both the signed and the unsigned order. After extending with zeros,
  // both are the unsigned order of the elements.
  search.isSignExtended = !isa<ZExtInst>(tested);
  if (!search.isSignExtended && CmpInst::isSigned(search.endsOn))
    search.endsOn = ICmpInst::getUnsignedPredicate(search.endsOn);
  match(tested, m_ZExtOrSExt(m_Value(tested)));
  search.element = dyn_cast<LoadInst>(tested);
  return search.element && search.element->isSimple() && tested->getType()->isIntegerTy() &&
         at.loop.isLoopInvariant(search.key);
}

bool matchWalk(Search &search, const AnalysedLoop &at) {
  Value *address = search.element->getPointerOperand();
  search.step = at.stepOf(address).value_or(0);
  uint64_t bits = search.element->getType()->getIntegerBitWidth();
  if (AbsoluteValue(search.step) * 8 != bits || bits > 64)
    return false;
  search.start = at.recurrenceOf(address)->getStart();
  std::optional<PlaceInVariable> place = placeInVariable(search.start, at);
  search.place = place.value_or(PlaceInVariable{});
  return place && at.canCompute(search.start);
}

const SCEV *stepsBeforeStart(int64_t steps, const Search &search, const AnalysedLoop &at) {
  Type *word = search.place.offset->getType();
  return at.evolution.getAddExpr(
      search.start, at.evolution.getConstant(word, -steps * search.step, /*isSigned=*/true));
}

/// Whether nothing is written between `load` and the loop.
bool isFreshAtEntrance(LoadInst *load, const AnalysedLoop &at) {
  for (BasicBlock *block = at.loop.getLoopPreheader(); block;
       block = block->getSinglePredecessor()) {
    for (Instruction &instruction : reverse(*block)) {
      if (&instruction == load)
        return true;
      if (instruction.mayWriteToMemory())
        return false;
    }
  }
  return false;
}

bool holdsPreviousElement(PHINode &phi, const Search &search, const AnalysedLoop &at) {
  auto *first = dyn_cast<LoadInst>(phi.getIncomingValueForBlock(at.loop.getLoopPreheader()));
  return first && phi.getIncomingValueForBlock(at.loop.getLoopLatch()) == search.element &&
         at.evolution.getSCEV(first->getPointerOperand()) == stepsBeforeStart(1, search, at) &&
         isFreshAtEntrance(first, at);
}

bool movesElementBack(StoreInst &store, const Search &search, const AnalysedLoop &at) {
  Value *moved = search.previous ? cast<Value>(search.previous) : search.element;
  return store.isSimple() && store.getValueOperand() == moved &&
         at.stepOf(store.getPointerOperand()) == search.step &&
         at.recurrenceOf(store.getPointerOperand())->getStart() ==
             stepsBeforeStart(search.previous ? 2 : 1, search, at);
}

} // namespace

std::optional<Search> matchSearch(const AnalysedLoop &at) {
  if (!at.loop.isInnermost() || at.instructions().size() > MostInstructions)
    return std::nullopt;
  Search search;
  std::optional<Ends> ends = findEnds(at);
  if (!ends || !matchComparison(*ends, search, at) || !matchWalk(search, at))
    return std::nullopt;
  search.otherEnds = ends->counts;
  for (PHINode &phi : at.loop.getHeader()->phis()) {
    if (stepOfCounter(&phi, at.evolution))
      continue;
    if (search.previous || !holdsPreviousElement(phi, search, at))
      return std::nullopt;
    search.previous = &phi;
  }
  for (Instruction *instruction : at.instructions()) {
    if (!instruction->mayHaveSideEffects())
      continue;
    auto *store = dyn_cast<StoreInst>(instruction);
    if (!store || search.move || !movesElementBack(*store, search, at))
      return std::nullopt;
    search.move = store;
  }
  return search;
}

} // namespace pins
