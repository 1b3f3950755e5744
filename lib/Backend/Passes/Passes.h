// pinsc's own passes. Each source file says why its pass is sound.

#pragma once

#include "llvm/Transforms/Scalar/LoopPassManager.h"

namespace pins {

/// Inlines a small recursive function into itself.
struct UnrollRecursionPass : llvm::PassInfoMixin<UnrollRecursionPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Keeps LLVM from wrongly concluding that a parameter of a recursive function is constant.
struct CopyPassedParametersPass : llvm::PassInfoMixin<CopyPassedParametersPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Divides by multiplying, where the divisor does not change in a loop.
struct InvariantDivisionPass : llvm::PassInfoMixin<InvariantDivisionPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Divides by a constant in fewer steps, where the dividend is positive.
struct PositiveDividendsPass : llvm::PassInfoMixin<PositiveDividendsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Keeps the results of a recursion that repeats itself in a table.
struct RememberResultsPass : llvm::PassInfoMixin<RememberResultsPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Gives smaller elements to an array that holds only small numbers.
struct NarrowArraysPass : llvm::PassInfoMixin<NarrowArraysPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Skips a costly right operand of `&` or `|` that has no effect.
struct SkipOperandsPass : llvm::PassInfoMixin<SkipOperandsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Notes that a counter which is an index does not wrap.
struct BoundCountersPass : llvm::PassInfoMixin<BoundCountersPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Lets LLVM count the iterations of a loop such as that from `x - 1` to `x + 1`.
struct CountShortLoopsPass : llvm::PassInfoMixin<CountShortLoopsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Moves a load out of a loop that overwrites the element at most once.
struct ReloadOncePass : llvm::PassInfoMixin<ReloadOncePass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Asks LLVM to unroll a loop over a few neighbours.
struct UnrollNeighboursPass : llvm::PassInfoMixin<UnrollNeighboursPass> {
  static llvm::PreservedAnalyses run(llvm::Loop &loop, llvm::LoopAnalysisManager &analyses,
                                     llvm::LoopStandardAnalysisResults &results,
                                     llvm::LPMUpdater &updater);
};

/// Keeps the other passes from spending time on a loop that passes once over an array.
struct SpareColdLoopsPass : llvm::PassInfoMixin<SpareColdLoopsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Makes a check once, ahead of two arms that both start with it.
struct MergeChecksPass : llvm::PassInfoMixin<MergeChecksPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Checks the indices of a loop once, ahead of it.
struct HoistChecksPass : llvm::PassInfoMixin<HoistChecksPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Checks the first and the last address of a loop, and none in between.
struct CheckBothEndsPass : llvm::PassInfoMixin<CheckBothEndsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Makes a check ahead of the unpredictable `if` that it stands in.
struct LiftChecksPass : llvm::PassInfoMixin<LiftChecksPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Turns a loop that looks for the least or the greatest element into a series of searches.
struct SeparateRecordsPass : llvm::PassInfoMixin<SeparateRecordsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Splits a loop where a test on its counter changes its outcome.
struct SplitLoopsPass : llvm::PassInfoMixin<SplitLoopsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Makes sums along the rows of a table, instead of down its columns.
struct InterchangeSumsPass : llvm::PassInfoMixin<InterchangeSumsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Lets a loop that moves elements store without a branch.
struct StoreWithoutBranchPass : llvm::PassInfoMixin<StoreWithoutBranchPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Keeps an unpredictable choice from becoming a branch.
struct ChooseWithoutBranchPass : llvm::PassInfoMixin<ChooseWithoutBranchPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Makes the first tests of a loop that compares two arrays at once.
struct MergeFirstTestsPass : llvm::PassInfoMixin<MergeFirstTestsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Lets a search pass over a vector of elements at a time.
struct SearchAheadPass : llvm::PassInfoMixin<SearchAheadPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// Gives a loop a second version for the x86-64 processors that have AVX2.
struct WideLoopsPass : llvm::PassInfoMixin<WideLoopsPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Keeps the x86-64 code generator from using slow masked stores.
struct StoreWholeVectorsPass : llvm::PassInfoMixin<StoreWholeVectorsPass> {
  static llvm::PreservedAnalyses run(llvm::Function &function,
                                     llvm::FunctionAnalysisManager &analyses);
};

/// These two let the look-ups of --checks move out of loops.
struct MarkBlockLookupsPass : llvm::PassInfoMixin<MarkBlockLookupsPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};
struct InlineBlockLookupsPass : llvm::PassInfoMixin<InlineBlockLookupsPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Keeps the checks of --checks from making a function too large to inline.
struct DiscountChecksPass : llvm::PassInfoMixin<DiscountChecksPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Turns off optimisation or inlining where LLVM would take more than linear time.
struct LimitFunctionSizePass : llvm::PassInfoMixin<LimitFunctionSizePass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

/// Keeps a global array that very many functions use from slowing down the optimiser.
struct ShortenUseListsPass : llvm::PassInfoMixin<ShortenUseListsPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};

} // namespace pins
