#include "Backend/Passes/WideFunctions.h"

#include "Backend/Passes/Loops.h"

#include "llvm/Analysis/AliasAnalysis.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/CodeExtractor.h"
#include "llvm/Transforms/Utils/FunctionComparator.h"
#include "llvm/Transforms/Utils/LoopUtils.h"
#include "llvm/Transforms/Vectorize/LoopVectorize.h"

using namespace llvm;

namespace pins {

constexpr size_t MostAttempts = 40;
/// LLVM would handle four vectors in each iteration, which takes long to compile and gains little.
constexpr unsigned VectorsPerIteration = 2;

/// Within the function, LLVM no longer sees which variable an argument points into. So an argument
/// is marked `noalias` if it is the only way to its variable.
static void markOnlyWays(Function &function, const CallInst &call) {
  DenseMap<const Value *, SmallPtrSet<Value *, 2>> waysToVariable;
  for (Instruction &instruction : instructions(function)) {
    Value *address = getLoadStorePointerOperand(&instruction);
    if (!address)
      continue;
    Value *way = getUnderlyingObject(address);
    auto *parameter = dyn_cast<Argument>(way);
    const Value *variable =
        parameter ? getUnderlyingObject(call.getArgOperand(parameter->getArgNo())) : way;
    if (!isa<GlobalVariable, AllocaInst>(variable))
      return;
    waysToVariable[variable].insert(way);
  }
  for (const auto &[variable, ways] : waysToVariable)
    if (auto *parameter = dyn_cast<Argument>(*ways.begin()); parameter && ways.size() == 1)
      parameter->addAttr(Attribute::NoAlias);
}

/// A function that was inlined twice leaves the same loop twice.
static bool areSame(Function &one, Function &other) {
  GlobalNumberState numbers;
  return FunctionComparator(&one, &other, &numbers).compare() == 0 &&
         equal(instructions(one), instructions(other), [](Instruction &left, Instruction &right) {
           return left.getAAMetadata() == right.getAAMetadata() &&
                  left.getMetadata(LLVMContext::MD_range) ==
                      right.getMetadata(LLVMContext::MD_range);
         });
}

WideFunctions::~WideFunctions() {
  for (const Attempt &attempt : attempts_)
    attempt.plain->eraseFromParent();
}

bool WideFunctions::isFull() const {
  return attempts_.size() >= MostAttempts;
}

/// Returns whether the function now works on vectors. A store to only some of a vector's elements
/// does not count, since many processors are slower at that than at the plain loop.
bool WideFunctions::vectorise(Function &function) {
  for (Loop *loop : analyses_.getResult<LoopAnalysis>(function))
    addStringMetadataToLoop(loop, "llvm.loop.interleave.count", VectorsPerIteration);
  analyses_.invalidate(function, LoopVectorizePass().run(function, analyses_));
  for (Loop *loop : analyses_.getResult<LoopAnalysis>(function))
    keepPlain(*loop->getLoopLatch()->getTerminator());

  auto storesPart = [](Instruction &instruction) {
    auto *intrinsic = dyn_cast<IntrinsicInst>(&instruction);
    return intrinsic && intrinsic->getIntrinsicID() == Intrinsic::masked_store;
  };
  auto givesVector = [](Instruction &instruction) {
    return instruction.getType()->isVectorTy();
  };
  return any_of(instructions(function), givesVector) && none_of(instructions(function), storesPart);
}

Function *WideFunctions::wideVersionOf(Function &plain) {
  ValueToValueMapTy mapping;
  Function *wide = CloneFunction(&plain, mapping);
  std::string name = plain.getName().str();
  plain.setName("");
  wide->setName(name);
  wide->addFnAttr("target-cpu", "x86-64-v3");
  wide->addFnAttr(Attribute::NoInline);
  if (vectorise(*wide))
    return wide;
  analyses_.clear(*wide, name);
  wide->eraseFromParent();
  return nullptr;
}

bool WideFunctions::moveOut(ArrayRef<BasicBlock *> blocks) {
  Function &owner = *blocks.front()->getParent();
  Function *plain = CodeExtractor(blocks).extractCodeRegion(CodeExtractorAnalysisCache(owner));
  if (!plain)
    return false;
  plain->setName(owner.getName() + "..wide");
  auto *call = cast<CallInst>(plain->user_back());
  markOnlyWays(*plain, *call);

  auto known =
      find_if(attempts_, [&](const Attempt &attempt) { return areSame(*attempt.plain, *plain); });
  Function *wide = known != attempts_.end() ? known->wide : wideVersionOf(*plain);
  attempts_.push_back({plain, wide});
  if (wide)
    call->setCalledFunction(wide);
  else
    call->eraseFromParent();
  return wide != nullptr;
}

} // namespace pins
