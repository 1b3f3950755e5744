#include "Backend/OwnPasses.h"

#include "Backend/Passes/Passes.h"

#include "llvm/Analysis/GlobalsModRef.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Transforms/InstCombine/InstCombine.h"
#include "llvm/Transforms/Scalar/LICM.h"
#include "llvm/Transforms/Scalar/LoopRotation.h"
#include "llvm/Transforms/Scalar/SimpleLoopUnswitch.h"
#include "llvm/Transforms/Scalar/SimplifyCFG.h"
#include "llvm/Transforms/Utils/LCSSA.h"
#include "llvm/Transforms/Utils/LoopSimplify.h"

using namespace llvm;

namespace pins {
namespace {

/// Runs some loop passes. Only if they change the function is time spent on tidying it up.
class LoopStage : public PassInfoMixin<LoopStage> {
public:
  template <typename... Passes>
  explicit LoopStage(Passes... passes) {
    (work_.addPass(std::move(passes)), ...);
    tidying_.addPass(SimplifyCFGPass());
    tidying_.addPass(InstCombinePass());
    // LLVM brings loops into the forms that our passes need before it runs loop passes of its own.
    LoopPassManager loops;
    loops.addPass(LoopRotatePass(/*EnableHeaderDuplication=*/false));
    loops.addPass(LICMPass(LICMOptions()));
    loops.addPass(SimpleLoopUnswitchPass());
    tidying_.addPass(createFunctionToLoopPassAdaptor(std::move(loops), /*UseMemorySSA=*/true));
  }

  PreservedAnalyses run(Function &function, FunctionAnalysisManager &analyses) {
    PreservedAnalyses preserved = work_.run(function, analyses);
    if (!preserved.areAllPreserved())
      tidying_.run(function, analyses);
    return preserved;
  }

private:
  FunctionPassManager work_;
  FunctionPassManager tidying_;
};

template <typename... Passes>
void addToEachFunction(ModulePassManager &module, Passes... passes) {
  FunctionPassManager function;
  (function.addPass(std::move(passes)), ...);
  module.addPass(createModuleToFunctionPassAdaptor(std::move(function)));
}

/// These need to see through calls, and prepare loops for LLVM's vectoriser.
void addPassesAfterInlining(ModulePassManager &passes, bool addsWideLoops) {
  // This analysis holds that no argument points into certain globals, and that certain functions
  // write no memory. Our passes change both, and LLVM does not discard it by itself.
  passes.addPass(InvalidateAnalysisPass<GlobalsAA>());
  passes.addPass(RememberResultsPass());
  passes.addPass(NarrowArraysPass());
  // Each stage clears the way for the next. Splitting and merging make checks unconditional, so
  // that they can be hoisted. A loop without checks shows its shape. A store without a branch
  // leaves a body of one block, from which a load can be moved.
  addToEachFunction(passes, BoundCountersPass(), LoopSimplifyPass(), LCSSAPass(),
                    SpareColdLoopsPass(), LoopStage(SplitLoopsPass(), MergeChecksPass()),
                    LoopStage(HoistChecksPass()), LoopStage(CheckBothEndsPass(), LiftChecksPass()),
                    LoopStage(SeparateRecordsPass()),
                    LoopStage(InterchangeSumsPass(), StoreWithoutBranchPass(),
                              MergeFirstTestsPass(), SearchAheadPass()),
                    LoopStage(ReloadOncePass()));
  if (addsWideLoops)
    passes.addPass(WideLoopsPass());
}

void addPassesForSpeed(PassBuilder &builder, bool addsWideLoops) {
  builder.registerPipelineEarlySimplificationEPCallback([](ModulePassManager &passes, auto...) {
    addToEachFunction(passes, SkipOperandsPass(), BoundCountersPass(), LoopSimplifyPass(),
                      LCSSAPass(), CountShortLoopsPass());
    passes.addPass(UnrollRecursionPass());
    passes.addPass(DiscountChecksPass());
  });
  builder.registerLateLoopOptimizationsEPCallback(
      [](LoopPassManager &passes, auto...) { passes.addPass(UnrollNeighboursPass()); });
  builder.registerOptimizerEarlyEPCallback([addsWideLoops](ModulePassManager &passes, auto...) {
    addPassesAfterInlining(passes, addsWideLoops);
  });
  builder.registerOptimizerLastEPCallback([](ModulePassManager &passes, auto...) {
    addToEachFunction(passes, ChooseWithoutBranchPass(), PositiveDividendsPass(),
                      InvariantDivisionPass(), StoreWholeVectorsPass());
  });
}

} // namespace

void addOwnPasses(PassBuilder &builder, OptLevel level, bool addsWideLoops) {
  builder.registerPipelineStartEPCallback([](ModulePassManager &passes, auto...) {
    passes.addPass(LimitFunctionSizePass());
    passes.addPass(ShortenUseListsPass());
    passes.addPass(MarkBlockLookupsPass());
  });
  builder.registerOptimizerEarlyEPCallback(
      [](ModulePassManager &passes, auto...) { passes.addPass(InlineBlockLookupsPass()); });
  if (level == OptLevel::O2 || level == OptLevel::O3)
    addPassesForSpeed(builder, addsWideLoops);
  // Constant propagation comes right after this point.
  builder.registerPipelineEarlySimplificationEPCallback(
      [](ModulePassManager &passes, auto...) { passes.addPass(CopyPassedParametersPass()); });
}

} // namespace pins
