find_package(spdlog REQUIRED)
pins_llvm_libraries(llvm_linking lto dtlto option debuginfodwarf object)

# lld's CMake targets would pull in the shared libLLVM, so its archives are named directly.
find_library(PINS_LLD_ELF lldELF PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
find_library(PINS_LLD_COMMON lldCommon PATHS ${LLVM_LIBRARY_DIRS} NO_DEFAULT_PATH)
if(NOT PINS_LLD_ELF OR NOT PINS_LLD_COMMON)
  message(FATAL_ERROR "lld's libraries are not in ${LLVM_LIBRARY_DIRS}. Install liblld-22-dev.")
endif()
if(PINS_SHARED_LLVM)
  # lld compresses sections itself. The static LLVM brings these libraries along.
  list(APPEND llvm_linking z zstd)
endif()

pins_add_part(Build
  SOURCES
    Builder.cpp
    Compilation.cpp
    LinkFreestanding.cpp
    LinkHosted.cpp
    LinkInputs.cpp
    Lld.cpp
    Log.cpp
    ModuleObject.cpp
    ObjectFiles.cpp
    Outputs.cpp
    Reporting.cpp
  USES pins::Backend pins::System ${PINS_LLD_ELF} ${PINS_LLD_COMMON} ${llvm_linking})

# spdlog is used as headers alone, so that pinsc has nothing more to load.
target_include_directories(pinsBuild SYSTEM PRIVATE
  $<TARGET_PROPERTY:spdlog::spdlog_header_only,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(pinsBuild PRIVATE SPDLOG_FMT_EXTERNAL FMT_HEADER_ONLY)

if(NOT PINS_SHARED_LLVM)
  set(our_targets X86 AArch64)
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
  target_sources(pinsBuild INTERFACE $<TARGET_OBJECTS:pinsUnusedParts>)
endif()
