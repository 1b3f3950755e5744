// Removes the branch from a loop's `if` that compares elements and then moves them:
//
//     if a[j] < pivot then swap(a[i], a[j]); i = i + 1
//
// The processor cannot predict such a test. So the stores always happen, and write back the old
// value where the test fails. C may not do that, since another thread might use the element; these
// languages have no threads.
//
// Each address must be valid even when the test fails. It is, if the loop has already read it: in
// this iteration, or in an earlier one because its index trails behind the counter. Characters are
// left alone: strings are the only read-only memory that a program can point into.
//
// An `if` whose two arms store to the same place, as in a merge, needs none of that: the one store
// comes after the choice of its value.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Choice.h"
#include "Backend/Passes/Remarks.h"
#include "Backend/Passes/SharedMemory.h"

#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/PatternMatch.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {
namespace {

/// Whether the test orders an element, and the body stores one of the two compared values. That
/// is what sorting, filtering and keeping the better of two results have in common.
bool movesComparedValue(const Choice &choice) {
  auto *compare = dyn_cast<CmpInst>(choice.branch->getCondition());
  if (!compare || compare->isEquality())
    return false;
  SmallVector<Value *, 2> compared(map_range(compare->operand_values(), withoutCasts));
  return any_of(compared, IsaPred<LoadInst>) && none_of(compared, IsaPred<Constant>) &&
         any_of(*choice.body, [&](Instruction &instruction) {
           return isa<StoreInst>(instruction) &&
                  is_contained(compared, withoutCasts(instruction.getOperand(0)));
         });
}

/// Whether `counter` grows by one where the body runs, and stays the same elsewhere.
bool countsRunsOfBody(PHINode &counter, const Choice &choice, const AnalysedLoop &at) {
  if (counter.getParent() != at.loop.getHeader())
    return false;
  auto *next = dyn_cast<PHINode>(counter.getIncomingValueForBlock(at.loop.getLoopLatch()));
  return next && next->getParent() == choice.join && next->getNumIncomingValues() == 2 &&
         next->getIncomingValueForBlock(choice.head()) == &counter &&
         match(next->getIncomingValueForBlock(choice.body), m_Add(m_Specific(&counter), m_One()));
}

/// If `address` is `a[i]` for a counter of the body's runs, the formula for its first value.
const SCEV *startOfTrailing(Value *address, Type *type, const Choice &choice,
                            const AnalysedLoop &at) {
  auto *element = dyn_cast<GetElementPtrInst>(address);
  ScalarEvolution &evolution = at.evolution;
  if (!element || element->getNumIndices() != 1 || element->getSourceElementType() != type ||
      !evolution.isLoopInvariant(evolution.getSCEV(element->getPointerOperand()), &at.loop))
    return nullptr;
  Value *index = element->getOperand(1);
  // Each of these strips one layer, if it is there: a widening, and the `+ 1` of `a[i + 1]`.
  match(index, m_SExt(m_Value(index)));
  match(index, m_Add(m_Value(index), m_One()));
  auto *counter = dyn_cast<PHINode>(index);
  if (!counter || !countsRunsOfBody(*counter, choice, at))
    return nullptr;
  ValueToSCEVMapTy atStart;
  atStart[counter] =
      evolution.getSCEV(counter->getIncomingValueForBlock(at.loop.getLoopPreheader()));
  return SCEVParameterRewriter::rewrite(evolution.getSCEV(address), evolution, atStart);
}

bool isAlreadyRead(Instruction &access, const Choice &choice, const AnalysedLoop &at) {
  Value *address = getLoadStorePointerOperand(&access);
  Type *type = getLoadStoreType(&access);
  if (access.isVolatile() || type->isIntegerTy(8))
    return false;
  ScalarEvolution &evolution = at.evolution;
  const SCEV *trailingStart = startOfTrailing(address, type, choice, at);
  return any_of(at.instructions(), [&](Instruction *other) {
    auto *load = dyn_cast<LoadInst>(other);
    if (!load || load->getType() != type || !at.dominators.dominates(load, choice.branch))
      return false;
    const SCEVAddRecExpr *walk = at.recurrenceOf(load->getPointerOperand());
    bool trails = walk && walk->getStart() == trailingStart && at.alwaysRuns(load->getParent()) &&
                  walk->getOperand(1) == evolution.getElementSize(load);
    return trails || evolution.getSCEV(load->getPointerOperand()) == evolution.getSCEV(address);
  });
}

/// The store of an arm that is otherwise plain arithmetic, or null.
StoreInst *onlyStoreOf(BasicBlock *arm) {
  SmallVector<Instruction *> effects;
  for (Instruction &instruction : drop_end(*arm))
    if (instruction.mayReadOrWriteMemory() || !isSafeToSpeculativelyExecute(&instruction))
      effects.push_back(&instruction);
  return effects.size() == 1 ? dyn_cast<StoreInst>(effects.front()) : nullptr;
}

bool haveSameAddress(StoreInst &one, StoreInst &other, const AnalysedLoop &at) {
  // Scalar evolution does not look into a pointer that is made from an integer.
  auto formulaOf = [&](Value *address) {
    match(address, m_IntToPtr(m_Value(address)));
    return at.evolution.getSCEV(address);
  };
  return formulaOf(one.getPointerOperand()) == formulaOf(other.getPointerOperand());
}

bool canAlwaysRun(const Choice &choice, const AnalysedLoop &at) {
  if (choice.otherwise) {
    StoreInst *one = onlyStoreOf(choice.body);
    StoreInst *other = onlyStoreOf(choice.otherwise);
    return one && other && one->isSameOperationAs(other) && haveSameAddress(*one, *other, at);
  }
  return all_of(drop_end(*choice.body), [&](Instruction &instruction) {
    if (isa<LoadInst, StoreInst>(instruction))
      return isAlreadyRead(instruction, choice, at);
    return isSafeToSpeculativelyExecute(&instruction);
  });
}

/// For each store of the body, what its place holds after the `if` when the body does not run.
DenseMap<Instruction *, Value *> findAlternatives(const Choice &choice, const AnalysedLoop &at) {
  DenseMap<Instruction *, Value *> alternatives;
  if (StoreInst *other = choice.otherwise ? onlyStoreOf(choice.otherwise) : nullptr) {
    StoreInst *store = onlyStoreOf(choice.body);
    alternatives[store] = other->getValueOperand();
    store->setAAMetadata(store->getAAMetadata().merge(other->getAAMetadata()));
    other->eraseFromParent();
    return alternatives;
  }
  for (Instruction &instruction : *choice.body) {
    auto *store = dyn_cast<StoreInst>(&instruction);
    if (!store)
      continue;
    // Ahead of all the stores, LLVM can mostly reuse a value that it has loaded already.
    bool hasAddress = at.dominators.dominates(store->getPointerOperand(), choice.branch);
    IRBuilder<> builder(hasAddress ? choice.branch : &instruction);
    LoadInst *old = builder.CreateAlignedLoad(getLoadStoreType(store), store->getPointerOperand(),
                                              store->getAlign(), "old");
    old->copyMetadata(*store, LLVMContext::MD_tbaa);
    alternatives[store] = old;
  }
  return alternatives;
}

bool storeWithoutBranch(const AnalysedLoop &at) {
  // A call might free what the loop has read.
  if (!at.loop.isInnermost() || at.callsFunction())
    return false;
  for (BasicBlock *block : at.loop.blocks()) {
    std::optional<Choice> choice = matchChoice(block, at);
    if (!choice || (!choice->otherwise && !movesComparedValue(*choice)) ||
        !canAlwaysRun(*choice, at))
      continue;
    remark("store-without-branch", *choice->branch, "these stores are made without a branch");
    removeBranch(*choice, findAlternatives(*choice, at));
    return true;
  }
  return false;
}

} // namespace

PreservedAnalyses StoreWithoutBranchPass::run(Function &function,
                                              FunctionAnalysisManager &analyses) {
  if (sharesMemoryWithOtherCode(*function.getParent()))
    return PreservedAnalyses::all();
  return transformLoops(function, analyses, storeWithoutBranch);
}

} // namespace pins
