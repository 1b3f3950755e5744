// Tells LLVM that a loop's counter does not wrap, where the counter is used as an index.
//
// Integers wrap, so `while i <= n do ... i = i + 1` never ends if `n` is the largest integer. LLVM
// then cannot count the iterations, which most of its loop passes need. But if each iteration reads
// or writes `a[i]`, then `i` is within the bounds of `a`, or else the program is undefined. Adding
// a small step to such a number cannot wrap, so the addition is marked `nsw`.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/IR/GetElementPtrTypeIterator.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PatternMatch.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {
namespace {

/// The sum of three numbers below this fits in 32 bits.
constexpr int64_t Small = int64_t{1} << 29;
constexpr size_t MostBlocksSearched = 50;

/// `x`, if `value` is `x` plus or minus a small constant; otherwise null.
Value *withoutSmallStep(Value *value) {
  Value *rest = nullptr;
  const APInt *step = nullptr;
  bool isStep = match(value, m_Add(m_Value(rest), m_APInt(step))) ||
                match(value, m_Sub(m_Value(rest), m_APInt(step)));
  return isStep && step->abs().ult(Small) ? rest : nullptr;
}

bool isNear(Value *index, const PHINode &counter) {
  match(index, m_SExt(m_Value(index)));
  return index == &counter || withoutSmallStep(index) == &counter;
}

/// Whether one of the indices of `element` keeps `counter` far from the ends of its range.
bool bounds(const GEPOperator &element, const PHINode &counter) {
  const DataLayout &layout = counter.getDataLayout();
  Type *indexed = nullptr;
  for (auto step = gep_type_begin(element); step != gep_type_end(element); ++step) {
    auto *array = dyn_cast_if_present<ArrayType>(indexed);
    bool isShort = array && array->getNumElements() < Small;
    indexed = step.getIndexedType();
    // An offset in bytes has 64 bits and does not overflow, so an index of larger elements has
    // fewer.
    bool isScaled = counter.getType()->isIntegerTy(64) && layout.getTypeAllocSize(indexed) > 1;
    if ((isShort || isScaled) && isNear(step.getOperand(), counter))
      return true;
  }
  return false;
}

bool accessesElementAt(Instruction &instruction, const PHINode &counter) {
  auto *element = dyn_cast_if_present<GEPOperator>(getLoadStorePointerOperand(&instruction));
  for (; element && element->isInBounds();
       element = dyn_cast<GEPOperator>(element->getPointerOperand()))
    if (bounds(*element, counter))
      return true;
  return false;
}

/// Searches backwards from `step` for a path from the counter's phi that passes no such access.
bool alwaysFollowsAccess(Instruction &step, const PHINode &counter) {
  SmallVector<Instruction *> ends{&step};
  SmallPtrSet<BasicBlock *, 8> seen;
  while (!ends.empty()) {
    Instruction *end = ends.pop_back_val();
    BasicBlock *block = end->getParent();
    if (any_of(make_range(block->begin(), end->getIterator()),
               [&](Instruction &earlier) { return accessesElementAt(earlier, counter); }))
      continue;
    if (block == counter.getParent() || seen.size() > MostBlocksSearched)
      return false;
    for (BasicBlock *predecessor : predecessors(block))
      if (seen.insert(predecessor).second)
        ends.push_back(predecessor->getTerminator());
  }
  return true;
}

} // namespace

PreservedAnalyses BoundCountersPass::run(Function &function,
                                         FunctionAnalysisManager & /*analyses*/) {
  bool hasChanged = false;
  for (Instruction &step : instructions(function)) {
    auto *counter = dyn_cast_if_present<PHINode>(withoutSmallStep(&step));
    if (!counter || step.hasNoSignedWrap() || step.getType()->getScalarSizeInBits() < 32 ||
        !is_contained(counter->incoming_values(), &step) || !alwaysFollowsAccess(step, *counter))
      continue;
    remark("bound-counters", step, "this counter is an index, so it cannot wrap");
    step.setHasNoSignedWrap();
    hasChanged = true;
  }
  return hasChanged ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
