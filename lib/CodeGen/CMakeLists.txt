pins_llvm_libraries(llvm_ir core transformutils targetparser)
pins_add_part(CodeGen
  SOURCES
    AliasTags.cpp
    CallRecords.cpp
    CallTrace.cpp
    DebugInfo.cpp
    DebugScopes.cpp
    DebugTypes.cpp
    EntryPoints.cpp
    FrameAnalysis.cpp
    Frames.cpp
    GuardedVariables.cpp
    Guards.cpp
    Lifetimes.cpp
    LowerCCalls.cpp
    LowerCalls.cpp
    LowerControl.cpp
    LowerFunction.cpp
    LowerLists.cpp
    LowerLoops.cpp
    LowerOperators.cpp
    LowerPlaces.cpp
    LowerValues.cpp
    LowerVariables.cpp
    ModuleLowering.cpp
    ModuleSetup.cpp
    Origins.cpp
    OwnedModule.cpp
    Probes.cpp
    Prologue.cpp
    Provenance.cpp
    RuntimeChecks.cpp
    RuntimeInterface.cpp
    SourceMarks.cpp
    StandIns.cpp
    StaticLinks.cpp
    Steps.cpp
    Target.cpp
    TypeLowering.cpp
    ValueOperations.cpp
  USES pins::Frontend ${llvm_ir})
# Nearly every file here includes these headers, and they take longer to parse than the file itself.
target_precompile_headers(pinsCodeGen PRIVATE <llvm/IR/IRBuilder.h> <llvm/IR/DIBuilder.h> <llvm/IR/Module.h>)
