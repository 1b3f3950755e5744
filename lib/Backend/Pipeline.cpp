#include "Backend/Pipeline.h"

#include "Backend/OwnPasses.h"
#include "Backend/Passes/SharedMemory.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/IR/Module.h"
#include "llvm/Passes/PassBuilder.h"
#include "llvm/Passes/StandardInstrumentations.h"
#include "llvm/Target/TargetMachine.h"

namespace pins {

static llvm::OptimizationLevel llvmLevelFor(OptLevel level) {
  switch (level) {
  case OptLevel::O0:
    return llvm::OptimizationLevel::O0;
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

/// The C functions that LLVM may assume to exist. It can replace a loop by a call of any of them,
/// so this lists only those that the freestanding runtime defines.
static llvm::TargetLibraryInfoImpl functionsOfTheRuntime(const llvm::Triple &triple) {
  llvm::TargetLibraryInfoImpl library(triple);
  library.disableAllFunctions();
  for (llvm::LibFunc function : {llvm::LibFunc_memcpy, llvm::LibFunc_memmove, llvm::LibFunc_memset,
                                 llvm::LibFunc_memcmp, llvm::LibFunc_bcmp, llvm::LibFunc_fmod})
    library.setAvailable(function);
  return library;
}

/// The passes that are skipped below -O3: those for coroutines, OpenMP, profiles and C's library,
/// and some that have not been seen to gain anything on these languages.
///
/// They are matched by name, so test/unit/BackendTests.cpp fails if LLVM no longer has one.
static bool isUnprofitablePass(llvm::StringRef name) {
  static constexpr auto Unprofitable = std::to_array<llvm::StringRef>(
      {"AggressiveInstCombinePass", "AlignmentFromAssumptionsPass", "BDCEPass",
       "CalledValuePropagationPass", "CGProfilePass", "CoroAnnotationElidePass", "Float2IntPass",
       "InjectTLIMappings", "LibCallsShrinkWrapPass", "LoopDistributePass", "LoopInstSimplifyPass",
       "LoopSinkPass", "OpenMPOptCGSCCPass", "OpenMPOptPass", "SCCPPass", "SLPVectorizerPass",
       "SpeculativeExecutionPass"});
  return llvm::is_contained(Unprofitable, name);
}

/// In LLVM 22 this pass loads `*p` once for a function that passes `p` on to itself, even if the
/// function stores there before that call. Only -O3 would run it.
static bool isUnsoundPass(llvm::StringRef name) {
  return name == "ArgumentPromotionPass";
}

void runPipeline(llvm::Module &module, llvm::TargetMachine &machine,
                 const BackendOptions &options) {
  OptLevel level = options.level;
  llvm::PassInstrumentationCallbacks callbacks;
  llvm::OptNoneInstrumentation skipsHugeFunctions(/*DebugLogging=*/false);
  skipsHugeFunctions.registerCallbacks(callbacks);
  callbacks.registerShouldRunOptionalPassCallback([level](llvm::StringRef name, const llvm::Any &) {
    return !isUnsoundPass(name) && (level == OptLevel::O3 || !isUnprofitablePass(name));
  });

  // With one thread, LLVM may keep a global in a register through a loop that only sometimes stores
  // to it.
  machine.Options.ThreadModel =
      sharesMemoryWithOtherCode(module) ? llvm::ThreadModel::POSIX : llvm::ThreadModel::Single;

  llvm::PipelineTuningOptions tuning;
  tuning.LoopVectorization = tuning.SLPVectorization = level != OptLevel::O1;
  llvm::PassBuilder builder(&machine, tuning, std::nullopt, &callbacks);
  if (level != OptLevel::O0)
    addOwnPasses(builder, level, options.processor.empty() && module.getTargetTriple().isX86());
  if (options.addPasses)
    options.addPasses(builder);

  llvm::TargetLibraryInfoImpl library = functionsOfTheRuntime(module.getTargetTriple());
  // The analysis managers refer to each other, and must be declared in this order to be destroyed
  // safely.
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

  // The optimiser marks a global that is never written as constant. If it is all zeros, that would
  // move it from .bss to .rodata, where it takes space in the executable.
  for (llvm::GlobalVariable &global : module.globals())
    if (global.hasInitializer() && global.getInitializer()->isNullValue())
      global.setConstant(false);
}

} // namespace pins
