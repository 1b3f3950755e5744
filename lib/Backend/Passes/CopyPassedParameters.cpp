// Works around a fault in LLVM 22's interprocedural constant propagation.
//
//     fun f(n : int, a : int, b : int) : int = ... f(n - 1, b, 5) ...      # first called as f(n,
//     1, 1)
//
// On meeting the inner call, LLVM notes that `a` gets the value of `b`, which so far is 1, and then
// that `b` may be 5. It should now look again at all that uses `b`, but it skips the call that it
// is at, and concludes that `a` is always 1.
//
// So each parameter that a function passes to itself first goes through a cast that does nothing.
// LLVM does look at that cast again, and from there at the call. Later passes remove the cast.

#include "Backend/Passes/Passes.h"

#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {

PreservedAnalyses CopyPassedParametersPass::run(Module &module,
                                                ModuleAnalysisManager & /*analyses*/) {
  bool hasChanged = false;
  for (Function &function : module) {
    for (Argument &parameter : function.args()) {
      for (Use &use : make_early_inc_range(parameter.uses())) {
        auto *call = dyn_cast<CallInst>(use.getUser());
        // In its own position, a parameter tells nothing new about itself.
        if (!call || call->getCalledFunction() != &function ||
            use.getOperandNo() == parameter.getArgNo())
          continue;
        use.set(new BitCastInst(&parameter, parameter.getType(), "", call->getIterator()));
        hasChanged = true;
      }
    }
  }
  return hasChanged ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
