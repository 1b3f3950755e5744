// Several of LLVM's passes take quadratic time in the size of a function or the depth of its loops.
// This pass keeps compile time linear, and only ever forbids optimisation, which is always sound.
//
// - A function far beyond what people write by hand is compiled as at -O0.
// - LLVM inlines every function that is called once, and optimises the result again at each level.
//   In a large program, this pass forbids such inlining once the callee has grown large.

#include "Backend/Passes/Passes.h"

#include "llvm/ADT/SCCIterator.h"
#include "llvm/Analysis/CallGraph.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {
namespace {

// Sizes are in instructions, before any optimisation.
constexpr unsigned MostInstructions = 20'000;
constexpr unsigned MostBlocks = 3'000;
constexpr unsigned DeepestLoop = 32;
constexpr unsigned LargeProgram = 5'000;
constexpr unsigned MostInlinedInLargeProgram = 100;
/// A function with more calls than this, of whatever size, has none of them inlined.
constexpr unsigned MostInlinedCalls = 500;

bool isHuge(Function &function, FunctionAnalysisManager &analyses) {
  if (function.size() > MostBlocks || function.getInstructionCount() > MostInstructions)
    return true;
  if (function.size() <= DeepestLoop)
    return false;
  LoopInfo &loops = analyses.getResult<LoopAnalysis>(function);
  return any_of(function,
                [&](const BasicBlock &block) { return loops.getLoopDepth(&block) > DeepestLoop; });
}

void forbidInliningInto(const CallGraphNode &caller) {
  for (const auto &[call, callee] : caller)
    if (call && *call)
      cast<CallBase>(*call)->setIsNoInline();
}

void limitInlining(CallGraph &graph) {
  // The size of each function that has a single call, after such functions are inlined into it. The
  // call graph is visited bottom-up, so callees come first.
  DenseMap<const Function *, unsigned> grownSize;
  for (auto group = scc_begin(&graph); !group.isAtEnd(); ++group) {
    for (const CallGraphNode *node : *group) {
      Function *function = node->getFunction();
      if (!function || function->isDeclaration())
        continue;
      unsigned size = function->getInstructionCount();
      for (const auto &[call, callee] : *node)
        size += grownSize.lookup(callee->getFunction());
      if (size > MostInlinedInLargeProgram && function->hasOneUse())
        function->addFnAttr(Attribute::NoInline);
      else if (function->hasOneUse())
        grownSize[function] = size;
      if (node->size() > MostInlinedCalls)
        forbidInliningInto(*node);
    }
  }
}

} // namespace

PreservedAnalyses LimitFunctionSizePass::run(Module &module, ModuleAnalysisManager &analyses) {
  auto &functionAnalyses =
      analyses.getResult<FunctionAnalysisManagerModuleProxy>(module).getManager();
  for (Function &function : module) {
    if (function.isDeclaration() || !isHuge(function, functionAnalyses))
      continue;
    function.removeFnAttr(Attribute::OptimizeForSize);
    function.addFnAttr(Attribute::OptimizeNone);
    function.addFnAttr(Attribute::NoInline);
  }
  if (module.getInstructionCount() > LargeProgram)
    limitInlining(analyses.getResult<CallGraphAnalysis>(module));
  return PreservedAnalyses::all(); // No instruction has changed.
}

} // namespace pins
