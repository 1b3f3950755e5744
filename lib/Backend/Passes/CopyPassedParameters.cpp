// Works around a bug in LLVM 22's interprocedural constant propagation. Suppose that this function
// is first called as `f(n, 1, 1)`:
//
//     fun f(n : int, a : int, b : int) : int = ... f(n - 1, b, 5) ...
//
// At the recursive call, LLVM notes that `a` gets the value of `b`, which so far is 1, and then
// that `b` may be 5. It should now revisit every use of `b`, but it skips the call that it is
// visiting, and concludes that `a` is always 1.
//
// So each parameter that a function passes to itself first goes through a cast that does nothing.
// LLVM does revisit that cast, and from there the call. Later passes remove the cast.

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
        // A parameter that is passed in its own position gains no new value, so it needs no cast.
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
