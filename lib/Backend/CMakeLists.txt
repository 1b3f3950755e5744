set(our_targets X86 AArch64)
pins_llvm_libraries(llvm_backend
  X86CodeGen X86Desc X86Info AArch64CodeGen AArch64Desc AArch64Info
  passes bitreader bitwriter linker lto dtlto option debuginfodwarf)

# lld's CMake targets would pull in the shared libLLVM, so its archives are named directly.
find_library(PINS_LLD_ELF lldELF PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
find_library(PINS_LLD_COMMON lldCommon PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
if(NOT PINS_LLD_ELF OR NOT PINS_LLD_COMMON)
  message(FATAL_ERROR "lld's libraries are not in ${LLVM_LIBRARY_DIRS}. Install liblld-22-dev.")
endif()
if(PINS_SHARED_LLVM)
  # lld compresses sections itself. The static LLVM brings these libraries along.
  list(APPEND llvm_backend z zstd)
endif()

pins_add_part(Backend
  SOURCES
    Archive.cpp
    Backend.cpp
    EmbeddedRuntime.cpp
    FastPaths.cpp
    LinkFreestanding.cpp
    LinkHosted.cpp
    Pipeline.cpp
    Target.cpp
    Passes/BlockLookups.cpp
    Passes/InvariantDivision.cpp
    Passes/LimitFunctionSize.cpp
    Passes/ShortenUseLists.cpp
    Passes/UnrollRecursion.cpp
  USES pins::Basic ${PINS_LLD_ELF} ${PINS_LLD_COMMON} ${llvm_backend})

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

if(NOT PINS_SHARED_LLVM)
  set(PINS_EMPTY_INITIALIZERS "")
  foreach(target ${LLVM_TARGETS_TO_BUILD})
    set(unused_parts AsmParser)
    if(NOT target IN_LIST our_targets)
      list(APPEND unused_parts Target TargetInfo TargetMC AsmPrinter)
    endif()
    foreach(part ${unused_parts})
      string(APPEND PINS_EMPTY_INITIALIZERS "extern \"C\" void LLVMInitialize${target}${part}() {}\n")
    endforeach()
  endforeach()
  configure_file(UnusedParts.cpp.in UnusedParts.cpp @ONLY)
  # An object library, so that these definitions come before any archive on the link line.
  add_library(pinsUnusedParts OBJECT ${CMAKE_CURRENT_BINARY_DIR}/UnusedParts.cpp)
  target_link_libraries(pinsUnusedParts PRIVATE pins::Basic)
  target_sources(pinsBackend INTERFACE $<TARGET_OBJECTS:pinsUnusedParts>)
endif()
