// pinsc's own passes. Each source file says why its pass is sound.

#pragma once

#include "llvm/IR/PassManager.h"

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

/// These two let the look-ups of --checks move out of loops.
struct MarkBlockLookupsPass : llvm::PassInfoMixin<MarkBlockLookupsPass> {
  static llvm::PreservedAnalyses run(llvm::Module &module, llvm::ModuleAnalysisManager &analyses);
};
struct InlineBlockLookupsPass : llvm::PassInfoMixin<InlineBlockLookupsPass> {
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
