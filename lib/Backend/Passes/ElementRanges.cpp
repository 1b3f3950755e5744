#include "Backend/Passes/ElementRanges.h"

#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/Analysis/ValueTracking.h"

using namespace llvm;

namespace pins {
namespace {

constexpr size_t MostSources = 200;

using Sources = SmallSetVector<Value *, 8>;

bool addArguments(Argument &parameter, Sources &sources) {
  Function &function = *parameter.getParent();
  if (!function.hasLocalLinkage() || function.hasAddressTaken())
    return false;
  for (User *call : function.users())
    sources.insert(cast<CallInst>(call)->getArgOperand(parameter.getArgNo()));
  return true;
}

/// If `value` is always equal to one of some other values, adds those.
bool addAlternatives(Value *value, Sources &sources) {
  if (auto *phi = dyn_cast<PHINode>(value))
    sources.insert(phi->op_begin(), phi->op_end());
  else if (auto *select = dyn_cast<SelectInst>(value))
    sources.insert(select->op_begin() + 1, select->op_end());
  else if (auto *extreme = dyn_cast<MinMaxIntrinsic>(value))
    sources.insert(extreme->arg_begin(), extreme->arg_end());
  else if (auto *parameter = dyn_cast<Argument>(value))
    return addArguments(*parameter, sources);
  else
    return false;
  return true;
}

ConstantRange rangeByArithmetic(Value *value, FunctionAnalysisManager &analyses) {
  ConstantRange range = computeConstantRange(value, /*ForSigned=*/true);
  auto *instruction = dyn_cast<Instruction>(value);
  if (!instruction)
    return range;
  auto &evolution = analyses.getResult<ScalarEvolutionAnalysis>(*instruction->getFunction());
  return range.intersectWith(evolution.getSignedRange(evolution.getSCEV(value)),
                             ConstantRange::Signed);
}

/// What a group's stores may store: numbers in a range, and the elements of some groups.
struct Contents {
  ConstantRange range;
  SmallSetVector<size_t, 4> copiedGroups = {};

  void add(const ConstantRange &more) { range = range.unionWith(more, ConstantRange::Signed); }
};

Contents findContents(const ArrayGroup &group, const DenseMap<Value *, size_t> &groupOfLoad,
                      FunctionAnalysisManager &analyses) {
  unsigned bits = group.element->getBitWidth();
  Contents contents{ConstantRange(APInt::getZero(bits))};
  for (MemIntrinsic *range : group.ranges)
    if (auto *fill = dyn_cast<MemSetInst>(range))
      contents.add(APInt::getSplat(bits, cast<ConstantInt>(fill->getValue())->getValue()));

  Sources sources;
  for (StoreInst *store : group.stores)
    sources.insert(store->getValueOperand());
  for (size_t next = 0; next < sources.size(); ++next) {
    Value *source = sources[next];
    if (auto copied = groupOfLoad.find(source); copied != groupOfLoad.end()) {
      contents.copiedGroups.insert(copied->second);
      continue;
    }
    ConstantRange own = rangeByArithmetic(source, analyses);
    bool isSmall = own.getMinSignedBits() <= bits / 2;
    if (isSmall || sources.size() > MostSources || !addAlternatives(source, sources))
      contents.add(own);
  }
  return contents;
}

/// A counter that starts far from 2^60 and takes short steps would need years to get there.
bool isModest(const SCEV *index, ScalarEvolution &evolution) {
  constexpr unsigned IndexBits = 48;
  constexpr unsigned StepBits = 5;
  if (evolution.getSignedRange(index).getMinSignedBits() <= IndexBits)
    return true;
  const auto *counter = dyn_cast<SCEVAddRecExpr>(index);
  return counter && counter->isAffine() && isModest(counter->getStart(), evolution) &&
         evolution.getSignedRange(counter->getOperand(1)).getMinSignedBits() <= StepBits;
}

} // namespace

bool hasExactIndices(const ArrayGroup &group, FunctionAnalysisManager &analyses) {
  return all_of(group.pointers, [&](Value *pointer) {
    auto *address = dyn_cast<GetElementPtrInst>(pointer);
    if (!address || address->isInBounds())
      return true;
    auto &evolution = analyses.getResult<ScalarEvolutionAnalysis>(*address->getFunction());
    return all_of(address->indices(),
                  [&](Value *index) { return isModest(evolution.getSCEV(index), evolution); });
  });
}

std::vector<ConstantRange> findElementRanges(ArrayRef<ArrayGroup> groups,
                                             FunctionAnalysisManager &analyses) {
  DenseMap<Value *, size_t> groupOfLoad;
  for (auto [number, group] : enumerate(groups))
    for (LoadInst *load : group.loads)
      groupOfLoad[load] = number;
  std::vector<Contents> all;
  for (const ArrayGroup &group : groups)
    all.push_back(findContents(group, groupOfLoad, analyses));

  // A group holds whatever those hold that it copies from, directly or not.
  std::vector<ConstantRange> ranges;
  for (Contents contents : all) {
    for (size_t next = 0; next < contents.copiedGroups.size(); ++next) {
      const Contents &source = all[contents.copiedGroups[next]];
      contents.add(source.range);
      contents.copiedGroups.set_union(source.copiedGroups);
    }
    ranges.push_back(contents.range);
  }
  return ranges;
}

} // namespace pins
