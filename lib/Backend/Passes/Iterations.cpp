#include "Backend/Passes/Iterations.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/MemoryBuiltins.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/PatternMatch.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {

constexpr size_t MostInstructions = 40;

std::optional<int64_t> stepOfCounter(PHINode *phi, ScalarEvolution &evolution) {
  if (!evolution.isSCEVable(phi->getType()))
    return std::nullopt;
  const auto *recurrence = dyn_cast<SCEVAddRecExpr>(evolution.getSCEV(phi));
  bool isOfThisLoop = recurrence && recurrence->getLoop()->getHeader() == phi->getParent();
  return isOfThisLoop ? constantStep(recurrence) : std::nullopt;
}

bool followsFromCounters(Value *value, const AnalysedLoop &at, SmallVectorImpl<LoadInst *> &loads,
                         const Value *given) {
  SmallSetVector<Value *, 16> sources;
  sources.insert(value);
  for (size_t next = 0; next < sources.size(); ++next) {
    if (sources[next] == given || at.loop.isLoopInvariant(sources[next]))
      continue;
    auto *source = cast<Instruction>(sources[next]);
    if (auto *phi = dyn_cast<PHINode>(source)) {
      if (!stepOfCounter(phi, at.evolution))
        return false;
      continue;
    }
    if (auto *load = dyn_cast<LoadInst>(source); load && load->isSimple())
      loads.push_back(load);
    else if (!isSafeToSpeculativelyExecute(source) || source->mayReadFromMemory())
      return false;
    sources.insert(source->op_begin(), source->op_end());
    if (sources.size() > MostInstructions)
      return false;
  }
  return true;
}

void Iteration::advance(PHINode *counter, Value *from, Value *steps) {
  bool isPointer = counter->getType()->isPointerTy();
  Type *type = isPointer ? builder_.getInt64Ty() : counter->getType();
  Value *step = ConstantInt::getSigned(type, stepOfCounter(counter, at_.evolution).value_or(0));
  Value *distance = builder_.CreateMul(builder_.CreateZExtOrTrunc(steps, type), step);
  set(counter,
      isPointer ? builder_.CreatePtrAdd(from, distance) : builder_.CreateAdd(from, distance));
}

Value *Iteration::valueOf(Value *original) {
  if (Value *known = values_.lookup(original))
    return known;
  if (at_.loop.isLoopInvariant(original))
    return original;
  assert(!isa<PHINode>(original) && "each counter has been given a value");
  Instruction *copy = cast<Instruction>(original)->clone();
  for (Use &operand : copy->operands())
    operand.set(valueOf(operand));
  forgetAssumptions(*copy);
  return values_[original] = builder_.Insert(copy, original->getName());
}

static bool addEnds(Value *condition, BranchInst &branch, Ends &ends, const AnalysedLoop &at) {
  bool leavesOn = !at.loop.contains(branch.getSuccessor(0));
  Value *left = nullptr;
  Value *right = nullptr;
  if (leavesOn ? match(condition, m_LogicalOr(m_Value(left), m_Value(right)))
               : match(condition, m_LogicalAnd(m_Value(left), m_Value(right))))
    return addEnds(left, branch, ends, at) && addEnds(right, branch, ends, at);
  if (const SCEV *count = at.iterationsUntil(condition, leavesOn)) {
    ends.counts.push_back(count);
    return true;
  }
  if (ends.branch)
    return false; // A second test depends on the data.
  ends.test = dyn_cast<ICmpInst>(condition);
  ends.leavesOn = leavesOn;
  ends.branch = &branch;
  return ends.test != nullptr;
}

std::optional<Ends> findEnds(const AnalysedLoop &at) {
  Ends ends;
  SmallVector<BasicBlock *> exiting;
  for (BasicBlock *block : at.loop.blocks()) {
    auto *branch = dyn_cast<BranchInst>(block->getTerminator());
    if (branch && branch->isUnconditional())
      continue;
    if (!branch || !at.loop.isLoopExiting(block) ||
        !addEnds(branch->getCondition(), *branch, ends, at))
      return std::nullopt;
    exiting.push_back(block);
  }
  if (!ends.test)
    return std::nullopt;
  ends.isCountedFirst = any_of(exiting, [&](BasicBlock *block) {
    return at.dominators.properlyDominates(block, ends.branch->getParent());
  });
  return ends;
}

std::optional<PlaceInVariable> placeInVariable(const SCEV *address, const AnalysedLoop &at) {
  const auto *base = dyn_cast<SCEVUnknown>(at.evolution.getPointerBase(address));
  uint64_t size = 0;
  if (!base || !isa<GlobalVariable, AllocaInst>(base->getValue()) ||
      !getObjectSize(base->getValue(), size, at.function().getDataLayout(), nullptr))
    return std::nullopt;
  const SCEV *offset = at.evolution.removePointerBase(address);
  return at.canCompute(offset) ? std::optional(PlaceInVariable{offset, size}) : std::nullopt;
}

} // namespace pins
