#include "Backend/Pipeline.h"

#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"

namespace pins {

static llvm::OptimizationLevel llvmLevelFor(OptLevel level) {
  switch (level) {
  case OptLevel::O1:
    return llvm::OptimizationLevel::O1;
  case OptLevel::O3:
    return llvm::OptimizationLevel::O3;
  case OptLevel::Os:
    return llvm::OptimizationLevel::Os;
  default:
    return llvm::OptimizationLevel::O2;
  }
}

/// LLVM may turn a loop into a call of any C function that it believes to exist.
static llvm::TargetLibraryInfoImpl functionsOfTheRuntime(const llvm::Triple &triple) {
  llvm::TargetLibraryInfoImpl library(triple);
  library.disableAllFunctions();
  for (llvm::LibFunc function : {llvm::LibFunc_memcpy, llvm::LibFunc_memmove, llvm::LibFunc_memset,
                                 llvm::LibFunc_memcmp, llvm::LibFunc_bcmp, llvm::LibFunc_fmod})
    library.setAvailable(function);
  return library;
}

void runPipeline(llvm::Module &module, llvm::TargetMachine &machine, OptLevel level) {
  llvm::PipelineTuningOptions tuning;
  tuning.LoopVectorization = tuning.SLPVectorization = level != OptLevel::O1;
  llvm::PassBuilder builder(&machine, tuning);

  llvm::TargetLibraryInfoImpl library = functionsOfTheRuntime(module.getTargetTriple());
  llvm::LoopAnalysisManager loops;
  llvm::FunctionAnalysisManager functions;
  llvm::CGSCCAnalysisManager callGraph;
  llvm::ModuleAnalysisManager modules;
  functions.registerPass([&] { return llvm::TargetLibraryAnalysis(library); });
  builder.registerModuleAnalyses(modules);
  builder.registerCGSCCAnalyses(callGraph);
  builder.registerFunctionAnalyses(functions);
  builder.registerLoopAnalyses(loops);
  builder.crossRegisterProxies(loops, functions, callGraph, modules);

  builder.buildPerModuleDefaultPipeline(llvmLevelFor(level)).run(module, modules);
}

} // namespace pins
