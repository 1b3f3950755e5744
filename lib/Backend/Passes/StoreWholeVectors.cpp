// Keeps the x86-64 code generator from storing only the changed elements of a vector.
//
// Where a vector is loaded, partly replaced and stored back, LLVM 22 uses a masked store, which
// takes some twenty times as long on many of AMD's processors. It leaves a volatile store alone.
// Making a store volatile only forbids optimisation, which is always sound.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {

static bool keepsSomeElements(StoreInst &store) {
  auto *value = dyn_cast<Instruction>(store.getValueOperand());
  if (!value || !value->getType()->isVectorTy() || !isa<SelectInst, MinMaxIntrinsic>(value))
    return false;
  return any_of(value->operands(), [&](Value *operand) {
    auto *old = dyn_cast<LoadInst>(operand);
    return old && old->getPointerOperand() == store.getPointerOperand();
  });
}

PreservedAnalyses StoreWholeVectorsPass::run(Function &function,
                                             FunctionAnalysisManager & /*analyses*/) {
  bool hasChanged = false;
  if (!Triple(function.getParent()->getTargetTriple()).isX86())
    return PreservedAnalyses::all();
  for (Instruction &instruction : instructions(function)) {
    auto *store = dyn_cast<StoreInst>(&instruction);
    if (!store || !keepsSomeElements(*store))
      continue;
    remark("store-whole-vectors", *store, "the unchanged elements of this vector are stored too");
    store->setVolatile(true);
    hasChanged = true;
  }
  return hasChanged ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
