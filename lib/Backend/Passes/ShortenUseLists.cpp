// To follow an element's address through a phi, LLVM looks at every use of the array, in all
// functions. For a global array that thousands of functions index, that takes quadratic time.
//
// So each function gets a name of its own for such an array. `llvm.strip.invariant.group` returns
// the very pointer that it is given, which makes this sound. Alias analysis sees through it, and it
// leaves no machine code.

#include "Backend/Passes/Passes.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {

constexpr unsigned ManyUses = 1'000;

static void nameInEachFunction(GlobalVariable &global) {
  DenseMap<Function *, Value *> names;
  for (Use &use : make_early_inc_range(global.uses())) {
    auto *element = dyn_cast<GetElementPtrInst>(use.getUser());
    if (!element)
      continue;
    Function *function = element->getFunction();
    Value *&name = names[function];
    if (!name) {
      BasicBlock &entry = function->getEntryBlock();
      IRBuilder<> builder(&entry, entry.getFirstNonPHIOrDbgOrAlloca());
      name = builder.CreateStripInvariantGroup(&global);
    }
    use.set(name);
  }
}

PreservedAnalyses ShortenUseListsPass::run(Module &module, ModuleAnalysisManager & /*analyses*/) {
  bool hasChanged = false;
  for (GlobalVariable &global : module.globals()) {
    if (global.hasNUsesOrMore(ManyUses)) {
      nameInEachFunction(global);
      hasChanged = true;
    }
  }
  return hasChanged ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
