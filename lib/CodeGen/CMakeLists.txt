pins_llvm_libraries(llvm_ir core transformutils targetparser)
pins_add_part(CodeGen
  SOURCES
    AliasTags.cpp
    CallTrace.cpp
    DebugInfo.cpp
    DebugTypes.cpp
    EntryPoints.cpp
    FramePrinter.cpp
    Frames.cpp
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
    Provenance.cpp
    RuntimeChecks.cpp
    RuntimeInterface.cpp
    TypeLowering.cpp
    ValueOperations.cpp
  USES pins::AST ${llvm_ir})
# Nearly every file here includes it, and parsing it takes longer than the rest of the file.
target_precompile_headers(pinsCodeGen PRIVATE <llvm/IR/IRBuilder.h> <llvm/IR/DIBuilder.h> <llvm/IR/Module.h>)
