// To follow an element's address through a phi, LLVM looks at every use of the array, in all
// functions. For a global array that thousands of functions index, that takes quadratic time.
//
// So each function uses such an array only once, and indexes a local copy of its address:
//
//     %a = call ptr @llvm.strip.invariant.group.p0(ptr @array)
//     %element = getelementptr inbounds [9 x i64], ptr %a, i64 0, i64 %i
//
// The intrinsic returns the very pointer that it is given, which makes this sound. Alias analysis
// sees through it, and it leaves no machine code.

#include "Backend/Passes/Passes.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {

constexpr unsigned ManyUses = 1'000;

static void copyAddressInEachFunction(GlobalVariable &global) {
  DenseMap<Function *, Value *> copies;
  for (Use &use : make_early_inc_range(global.uses())) {
    auto *element = dyn_cast<GetElementPtrInst>(use.getUser());
    if (!element)
      continue;
    Function *function = element->getFunction();
    Value *&copy = copies[function];
    if (!copy) {
      BasicBlock &entry = function->getEntryBlock();
      IRBuilder<> builder(&entry, entry.getFirstNonPHIOrDbgOrAlloca());
      copy = builder.CreateStripInvariantGroup(&global);
    }
    use.set(copy);
  }
}

PreservedAnalyses ShortenUseListsPass::run(Module &module, ModuleAnalysisManager & /*analyses*/) {
  bool hasChanged = false;
  for (GlobalVariable &global : module.globals()) {
    if (global.hasNUsesOrMore(ManyUses)) {
      copyAddressInEachFunction(global);
      hasChanged = true;
    }
  }
  return hasChanged ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
