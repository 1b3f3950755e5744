// The checks of --checks make a small function such as `swap` look too large to inline. Yet it
// gains more from inlining than ever, since its checks can then leave the caller's loop. So the
// inliner is told not to count them.

#include "Backend/Passes/Passes.h"

#include "AST/Symbols.h"
#include "CodeGen/CallRecords.h"

#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {

/// The inliner counts 5 for an instruction. These costs make up for the comparison that leads to a
/// failure, and for the three instructions that prepare the result of a look-up for it.
constexpr StringRef FailureCost = "-5";
constexpr StringRef LookupCost = "-15";

PreservedAnalyses DiscountChecksPass::run(Module &module, ModuleAnalysisManager & /*analyses*/) {
  if (!hasChecks(module))
    return PreservedAnalyses::all();
  for (Function &function : module) {
    if (function.getName().starts_with(symbols::FailurePrefix))
      function.addFnAttr("call-inline-cost", FailureCost);
    if (function.getName() == symbols::ValidRange)
      function.addFnAttr("call-inline-cost", LookupCost);
  }
  return PreservedAnalyses::all(); // No instruction has changed.
}

} // namespace pins
