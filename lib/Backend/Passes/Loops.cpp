#include "Backend/Passes/Loops.h"

#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Transforms/Utils/Cloning.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"
#include "llvm/Transforms/Utils/LoopUtils.h"
#include "llvm/Transforms/Utils/ScalarEvolutionExpander.h"

using namespace llvm;

namespace pins {

/// Each change makes the analyses start again, so without a limit the time would be quadratic.
constexpr unsigned MostChangesInFunction = 24;

SmallVector<Instruction *> AnalysedLoop::instructions() const {
  SmallVector<Instruction *> all;
  for (BasicBlock *block : loop.blocks())
    append_range(all, make_pointer_range(*block));
  return all;
}

/// Most intrinsics are single instructions, but those that copy or fill memory are calls.
bool AnalysedLoop::callsFunction() const {
  return any_of(instructions(), [](Instruction *instruction) {
    return isa<MemIntrinsic>(instruction) ||
           (isa<CallInst>(instruction) && !isa<IntrinsicInst>(instruction));
  });
}

const SCEVAddRecExpr *AnalysedLoop::recurrenceOf(Value *value) const {
  if (!evolution.isSCEVable(value->getType()))
    return nullptr;
  const auto *recurrence = dyn_cast<SCEVAddRecExpr>(evolution.getSCEV(value));
  bool isOurs = recurrence && recurrence->getLoop() == &loop && recurrence->isAffine();
  return isOurs ? recurrence : nullptr;
}

std::optional<int64_t> constantStep(const SCEVAddRecExpr *recurrence) {
  bool isLinear = recurrence && recurrence->isAffine();
  const auto *step = isLinear ? dyn_cast<SCEVConstant>(recurrence->getOperand(1)) : nullptr;
  return step ? step->getAPInt().trySExtValue() : std::nullopt;
}

std::optional<int64_t> AnalysedLoop::stepOf(Value *value) const {
  return constantStep(recurrenceOf(value));
}

const SCEV *AnalysedLoop::repetitions() const {
  if (loop.getExitingBlock() != loop.getLoopLatch() || !isa<BranchInst>(backEdge()))
    return nullptr;
  const SCEV *count = evolution.getBackedgeTakenCount(&loop);
  return canCompute(count) ? count : nullptr;
}

/// Scalar evolution cannot count up to the point where an index that goes down by one fails the
/// unsigned test `index <= largest`. It does so at once, or else when it has passed zero.
static const SCEV *iterationsUntilBelowZero(Value *condition, bool outcome,
                                            const AnalysedLoop &at) {
  auto *compare = dyn_cast<ICmpInst>(condition);
  auto *bound = compare ? dyn_cast<ConstantInt>(compare->getOperand(1)) : nullptr;
  if (!bound || at.stepOf(compare->getOperand(0)) != -1)
    return nullptr;
  ConstantRange valid = ConstantRange::makeExactICmpRegion(
      outcome ? compare->getInversePredicate() : compare->getPredicate(), bound->getValue());
  if (valid.isEmptySet() || !valid.isAllNonNegative() || !valid.getLower().isZero())
    return nullptr;

  ScalarEvolution &evolution = at.evolution;
  const SCEV *start = at.recurrenceOf(compare->getOperand(0))->getStart();
  const SCEV *length = evolution.getConstant(valid.getUpper());
  const SCEV *one = evolution.getOne(start->getType());
  // The count is `start < length ? start + 1 : 0`. Formulas have no conditions, but this one is 1
  // if the start is below the length, and otherwise 0.
  const SCEV *startsValid = evolution.getUMinExpr(
      one, evolution.getMinusSCEV(length, evolution.getUMinExpr(start, length)));
  return evolution.getMulExpr(startsValid, evolution.getAddExpr(start, one));
}

const SCEV *AnalysedLoop::iterationsUntil(Value *condition, bool outcome) const {
  const SCEV *count =
      evolution.computeExitLimitFromCond(&loop, condition, outcome, /*ControlsOnlyExit=*/false)
          .ExactNotTaken;
  if (isa<SCEVCouldNotCompute>(count))
    count = iterationsUntilBelowZero(condition, outcome, *this);
  return count && canCompute(count) ? count : nullptr;
}

std::optional<MovingTest> AnalysedLoop::matchMovingTest(Value *condition, bool outcome) const {
  auto *compare = dyn_cast<ICmpInst>(condition);
  if (!compare || !compare->isRelational() || !compare->getOperand(0)->getType()->isIntegerTy())
    return std::nullopt;
  bool isBoundFirst = loop.isLoopInvariant(compare->getOperand(0));
  const SCEVAddRecExpr *value = recurrenceOf(compare->getOperand(isBoundFirst ? 1 : 0));
  Value *bound = compare->getOperand(isBoundFirst ? 0 : 1);
  if (!constantStep(value) || !loop.isLoopInvariant(bound) || !canCompute(value->getStart()))
    return std::nullopt;
  auto predicate = outcome ? compare->getPredicate() : compare->getInversePredicate();
  return MovingTest{value, isBoundFirst ? CmpInst::getSwappedPredicate(predicate) : predicate,
                    bound};
}

bool AnalysedLoop::walksDownColumn() const {
  return any_of(instructions(), [&](Instruction *instruction) {
    auto *load = dyn_cast<LoadInst>(instruction);
    const SCEVAddRecExpr *address = load ? recurrenceOf(load->getPointerOperand()) : nullptr;
    if (!address)
      return false;
    uint64_t size = function().getDataLayout().getTypeStoreSize(load->getType());
    std::optional<int64_t> step = constantStep(address);
    return !step || AbsoluteValue(*step) >= ShortestRow * size;
  });
}

bool AnalysedLoop::canCompute(const SCEV *formula) const {
  return !isa<SCEVCouldNotCompute>(formula) &&
         SCEVExpander(evolution, "ahead").isSafeToExpandAt(formula, entrance());
}

Value *AnalysedLoop::compute(const SCEV *formula) const {
  return SCEVExpander(evolution, "ahead").expandCodeFor(formula, formula->getType(), entrance());
}

BranchInst *AnalysedLoop::bypassIf(Value *condition, BasicBlock *target) const {
  BasicBlock *before = loop.getLoopPreheader();
  BasicBlock *after = before->splitBasicBlock(entrance(), loop.getName() + ".enter");
  before->getTerminator()->eraseFromParent();
  return BranchInst::Create(target, after, condition, before);
}

AnalysedLoop analyse(Loop &loop, FunctionAnalysisManager &analyses) {
  Function &function = *loop.getHeader()->getParent();
  return {loop, analyses.getResult<DominatorTreeAnalysis>(function),
          analyses.getResult<ScalarEvolutionAnalysis>(function), analyses};
}

static void restoreLoopForms(Function &function, FunctionAnalysisManager &analyses) {
  analyses.invalidate(function, PreservedAnalyses::none());
  DominatorTree &dominators = analyses.getResult<DominatorTreeAnalysis>(function);
  LoopInfo &loops = analyses.getResult<LoopAnalysis>(function);
  for (Loop *loop : loops)
    simplifyLoop(loop, &dominators, &loops, nullptr, nullptr, nullptr, /*PreserveLCSSA=*/false);
  for (Loop *loop : loops)
    formLCSSARecursively(*loop, dominators, &loops, nullptr);
}

PreservedAnalyses transformLoops(Function &function, FunctionAnalysisManager &analyses,
                                 function_ref<bool(const AnalysedLoop &)> transform) {
  // A loop is remembered by its header, since a change discards all `Loop` objects.
  SmallVector<WeakVH> headers;
  for (Loop *loop : analyses.getResult<LoopAnalysis>(function).getLoopsInPreorder())
    headers.emplace_back(loop->getHeader());

  unsigned changes = 0;
  for (Value *header : reverse(headers)) {
    LoopInfo &loops = analyses.getResult<LoopAnalysis>(function);
    Loop *loop = loops.getLoopFor(cast_if_present<BasicBlock>(header));
    if (!loop || loop->getHeader() != header || !loop->isLoopSimplifyForm() ||
        hasDisableAllTransformsHint(loop))
      continue;
    if (!transform(analyse(*loop, analyses)))
      continue;
    restoreLoopForms(function, analyses);
    if (++changes == MostChangesInFunction)
      break;
  }
  return changes ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

LoopCopy::LoopCopy(const Loop &loop, const Twine &suffix) {
  Function *function = loop.getHeader()->getParent();
  blocks_.push_back(
      BasicBlock::Create(function->getContext(), loop.getName() + suffix + ".enter", function));
  copies_[loop.getLoopPreheader()] = preheader();
  for (BasicBlock *block : loop.blocks()) {
    blocks_.push_back(CloneBasicBlock(block, copies_, suffix, function));
    copies_[block] = blocks_.back();
  }
  remapInstructionsInBlocks(blocks_, copies_);
  BranchInst::Create(of(loop.getHeader()), preheader());

  // In LCSSA form, all that is used after a loop passes through the phis of its exit blocks.
  SmallVector<Loop::Edge> exits;
  loop.getExitEdges(exits);
  for (auto [from, to] : exits)
    for (PHINode &phi : to->phis())
      phi.addIncoming(of(phi.getIncomingValueForBlock(from)), of(from));
}

BasicBlock *stopAfter(Value *last, BasicBlock *preheader, BasicBlock *header, BasicBlock *latch) {
  BasicBlock *between = latch->splitBasicBlock(latch->getTerminator(), "stopped");
  between->getTerminator()->setMetadata(LLVMContext::MD_loop, nullptr);
  header->replacePhiUsesWith(between, latch);
  latch->getTerminator()->eraseFromParent();

  IRBuilder<> builder(header, header->begin());
  PHINode *iteration = builder.CreatePHI(builder.getInt64Ty(), 2, "iteration");
  builder.SetInsertPoint(latch);
  builder.SetCurrentDebugLocation(between->getTerminator()->getDebugLoc());
  iteration->addIncoming(builder.getInt64(0), preheader);
  iteration->addIncoming(builder.CreateNUWAdd(iteration, builder.getInt64(1)), latch);
  builder.CreateCondBr(builder.CreateICmpEQ(iteration, last), between, header);
  return between;
}

void resumeWith(PHINode &variable, BasicBlock *preheader, BasicBlock *before, Value *value,
                BasicBlock *detour) {
  PHINode *resumed =
      PHINode::Create(variable.getType(), 2, variable.getName() + ".resumed", preheader->begin());
  resumed->addIncoming(variable.getIncomingValueForBlock(preheader), before);
  resumed->addIncoming(value, detour);
  variable.setIncomingValueForBlock(preheader, resumed);
}

void keepPlain(Instruction &backEdge) {
  LLVMContext &context = backEdge.getContext();
  MDNode *hint = MDNode::get(context, MDString::get(context, "llvm.loop.disable_nonforced"));
  MDNode *hints = backEdge.getMetadata(LLVMContext::MD_loop);
  backEdge.setMetadata(LLVMContext::MD_loop,
                       makePostTransformationMetadata(context, hints, /*RemovePrefixes=*/{}, hint));
}

void markUnpredictable(Instruction &choice) {
  choice.setMetadata(LLVMContext::MD_unpredictable, MDNode::get(choice.getContext(), {}));
}

void forgetAssumptions(Instruction &instruction) {
  instruction.dropPoisonGeneratingAnnotations();
  instruction.dropUBImplyingAttrsAndUnknownMetadata(LLVMContext::MD_tbaa);
}

Value *withoutCasts(Value *value) {
  while (auto *cast = dyn_cast<CastInst>(value))
    value = cast->getOperand(0);
  return value;
}

} // namespace pins
