pins_llvm_libraries(llvm_backend
  X86CodeGen X86Desc X86Info AArch64CodeGen AArch64Desc AArch64Info
  passes bitreader bitwriter linker)
pins_add_part(Backend
  SOURCES
    Backend.cpp
    EmbeddedRuntime.cpp
    FastPaths.cpp
    Pipeline.cpp
    Processor.cpp
    RuntimeArchive.cpp
    Passes/BlockLookups.cpp
    Passes/CopyPassedParameters.cpp
    Passes/InvariantDivision.cpp
    Passes/LimitFunctionSize.cpp
    Passes/ShortenUseLists.cpp
    Passes/UnrollRecursion.cpp
  USES pins::CodeGen ${llvm_backend})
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
