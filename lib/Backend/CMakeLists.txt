pins_llvm_libraries(llvm_backend
  X86CodeGen X86Desc X86Info AArch64CodeGen AArch64Desc AArch64Info
  passes bitreader bitwriter linker)
pins_add_part(Backend
  SOURCES
    Backend.cpp
    EmbeddedRuntime.cpp
    FastPaths.cpp
    FunctionTable.cpp
    ListAssembly.cpp
    ListIR.cpp
    OwnPasses.cpp
    Pipeline.cpp
    Processor.cpp
    RemarkList.cpp
    RuntimeArchive.cpp
    Passes/ArrayGroup.cpp
    Passes/BlockLookups.cpp
    Passes/BoundCounters.cpp
    Passes/CheckBothEnds.cpp
    Passes/Choice.cpp
    Passes/ChooseWithoutBranch.cpp
    Passes/ColumnSum.cpp
    Passes/CopyPassedParameters.cpp
    Passes/CountShortLoops.cpp
    Passes/DiscountChecks.cpp
    Passes/ElementRanges.cpp
    Passes/Exits.cpp
    Passes/Heat.cpp
    Passes/HoistChecks.cpp
    Passes/InterchangeSums.cpp
    Passes/InvariantDivision.cpp
    Passes/Iterations.cpp
    Passes/LiftChecks.cpp
    Passes/LimitFunctionSize.cpp
    Passes/Loops.cpp
    Passes/MergeChecks.cpp
    Passes/MergeFirstTests.cpp
    Passes/NarrowArrays.cpp
    Passes/PositiveDividends.cpp
    Passes/ReloadOnce.cpp
    Passes/Remarks.cpp
    Passes/RememberResults.cpp
    Passes/Search.cpp
    Passes/SearchAhead.cpp
    Passes/SeparateRecords.cpp
    Passes/ShortenUseLists.cpp
    Passes/SkipOperands.cpp
    Passes/SplitLoops.cpp
    Passes/StoreWholeVectors.cpp
    Passes/StoreWithoutBranch.cpp
    Passes/UnrollNeighbours.cpp
    Passes/UnrollRecursion.cpp
    Passes/WideFunctions.cpp
    Passes/WideLoops.cpp
  USES pins::CodeGen ${llvm_backend})
target_precompile_headers(pinsBackend PRIVATE <llvm/Analysis/LoopInfo.h>
  <llvm/Analysis/ScalarEvolutionExpressions.h> <llvm/IR/IRBuilder.h> <llvm/IR/Module.h>
  <llvm/IR/PatternMatch.h> <llvm/Transforms/Scalar/LoopPassManager.h>)
# For findRuntimeArchive.
target_compile_definitions(pinsBackend INTERFACE
  $<BUILD_INTERFACE:PINS_PREFIX="${PROJECT_BINARY_DIR}">
  $<INSTALL_INTERFACE:PINS_PREFIX="$<INSTALL_PREFIX>">)

set(runtime_folder ${PROJECT_BINARY_DIR}/runtime)
add_dependencies(pinsBackend pins-runtime)
foreach(target x86_64-linux-gnu aarch64-linux-gnu)
  foreach(file freestanding.a hosted.a fast.bc)
    list(APPEND runtime_files ${runtime_folder}/${target}/${file})
  endforeach()
endforeach()
set_source_files_properties(EmbeddedRuntime.cpp PROPERTIES
  COMPILE_DEFINITIONS PINS_RUNTIME_DIR="${runtime_folder}"
  OBJECT_DEPENDS "${runtime_files}")
