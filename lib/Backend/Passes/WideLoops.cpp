// Gives x86-64 code the 256-bit vectors of AVX2, and still lets it run on every processor.
//
// A loop is copied into a function of its own, which is compiled for x86-64-v3. The copy is kept
// only if LLVM vectorises it there. The runtime asks the processor once, at the start:
//
//     if (__pins_has_wide_vectors && the loop is not short) call the copy; else run the loop;
//
// Both are the same IR, so they give the same results. That holds for reals too: no operation is
// marked as free to be fused or reordered.

#include "Backend/Passes/Passes.h"

#include "AST/Symbols.h"
#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Remarks.h"
#include "Backend/Passes/WideFunctions.h"

#include "llvm/Analysis/IVDescriptors.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {
namespace {

/// A shorter loop would not make up for the call.
constexpr uint64_t FewestIterations = 16;
constexpr size_t MostInstructions = 200;

/// Vectors are read and written whole. Gathering their elements one by one gains nothing.
bool suitsVectors(Instruction *instruction, const AnalysedLoop &at) {
  if (Value *address = getLoadStorePointerOperand(instruction)) {
    if (at.evolution.isLoopInvariant(at.evolution.getSCEV(address), &at.loop))
      return true;
    // The vectoriser can test at run time that an index of 32 bits does not wrap.
    PredicatedScalarEvolution hopeful(at.evolution, at.loop);
    uint64_t size = instruction->getDataLayout().getTypeStoreSize(getLoadStoreType(instruction));
    return AbsoluteValue(constantStep(hopeful.getAsAddRec(address)).value_or(0)) == size;
  }
  return !instruction->isIntDivRem() || (instruction->getType()->getScalarSizeInBits() <= 32 &&
                                         isa<Constant>(instruction->getOperand(1)));
}

/// Whether an iteration can start without waiting for the value of `phi` from the one before.
bool isIndependent(PHINode &phi, const AnalysedLoop &at) {
  RecurrenceDescriptor reduction;
  if (at.recurrenceOf(&phi))
    return true;
  if (RecurrenceDescriptor::isReductionPHI(&phi, &at.loop, reduction, nullptr, nullptr,
                                           &at.dominators, &at.evolution))
    return !reduction.hasExactFPMath();
  return RecurrenceDescriptor::isFixedOrderRecurrence(&phi, &at.loop, &at.dominators);
}

/// A quick look, which saves copying most of the loops that LLVM would not vectorise.
bool looksVectorisable(const AnalysedLoop &at) {
  if (!at.loop.isInnermost() || at.callsFunction() || !at.repetitions())
    return false;
  unsigned mostIterations = at.evolution.getSmallConstantMaxTripCount(&at.loop);
  SmallVector<Instruction *> body = at.instructions();
  // A loop that only fills an array waits for memory, whatever its vectors.
  if (any_of(body, IsaPred<StoreInst>) && none_of(body, IsaPred<LoadInst>))
    return false;
  return (mostIterations == 0 || mostIterations >= FewestIterations) &&
         body.size() <= MostInstructions &&
         all_of(body, [&](Instruction *instruction) { return suitsVectors(instruction, at); }) &&
         all_of(at.loop.getHeader()->phis(), [&](PHINode &phi) { return isIndependent(phi, at); });
}

/// The module has a weak definition, which is false, so that it also links without the runtime.
GlobalVariable *flagOfProcessor(Module &module) {
  if (GlobalVariable *flag = module.getNamedGlobal(symbols::HasWideVectors))
    return flag;
  Type *byte = Type::getInt8Ty(module.getContext());
  auto *flag = new GlobalVariable(module, byte, /*isConstant=*/false, GlobalValue::WeakAnyLinkage,
                                  Constant::getNullValue(byte), symbols::HasWideVectors);
  flag->setDSOLocal(true);
  flag->setVisibility(GlobalValue::HiddenVisibility);
  return flag;
}

Value *emitChoice(const AnalysedLoop &at) {
  IRBuilder<> builder(at.entrance());
  Value *repetitions = builder.CreateZExt(at.compute(at.repetitions()), builder.getInt64Ty());
  Value *isLong = builder.CreateICmpUGE(repetitions, builder.getInt64(FewestIterations - 1));
  Value *flag =
      builder.CreateLoad(builder.getInt8Ty(), flagOfProcessor(*at.function().getParent()));
  return builder.CreateAnd(builder.CreateIsNotNull(flag), isLong, "goes.wide");
}

/// LLVM may have made `j - 1` a phi that takes the last value of `j`. Apart from the code before
/// the loop, that is no longer seen to be a counter, so it gets a step of its own.
void stepEachCounter(const AnalysedLoop &at) {
  BasicBlock *latch = at.loop.getLoopLatch();
  for (PHINode &phi : at.loop.getHeader()->phis()) {
    std::optional<int64_t> step = phi.getType()->isIntegerTy() ? at.stepOf(&phi) : std::nullopt;
    auto *next = dyn_cast<Instruction>(phi.getIncomingValueForBlock(latch));
    if (step && next && !is_contained(next->operands(), &phi))
      phi.setIncomingValueForBlock(
          latch, IRBuilder<>(&at.backEdge())
                     .CreateAdd(&phi, ConstantInt::getSigned(phi.getType(), *step)));
  }
}

/// Returns whether the loop's function was changed.
bool widenLoop(const AnalysedLoop &at, WideFunctions &wideFunctions) {
  if (wideFunctions.isFull() || !looksVectorisable(at) || !mayBeHot(at))
    return false;
  Value *goesWide = emitChoice(at);
  stepEachCounter(at);
  LoopCopy copy(at.loop, ".wide");
  BranchInst *choice = at.bypassIf(goesWide, copy.preheader());
  if (wideFunctions.moveOut(copy.blocks())) {
    remark("wide-loops", at.backEdge(), "this loop uses 256-bit vectors if the processor has them");
    keepPlain(at.backEdge());
  } else {
    choice->setCondition(ConstantInt::getFalse(choice->getContext()));
  }
  return true;
}

} // namespace

PreservedAnalyses WideLoopsPass::run(Module &module, ModuleAnalysisManager &analyses) {
  auto &functionAnalyses =
      analyses.getResult<FunctionAnalysisManagerModuleProxy>(module).getManager();
  SmallVector<Function *> functions(make_pointer_range(module));
  WideFunctions wideFunctions(functionAnalyses);
  PreservedAnalyses preserved = PreservedAnalyses::all();
  for (Function *function : functions)
    if (!function->isDeclaration() && !function->hasOptNone())
      preserved.intersect(transformLoops(*function, functionAnalyses, [&](const AnalysedLoop &at) {
        return widenLoop(at, wideFunctions);
      }));
  return preserved;
}

} // namespace pins
