# Finds LLVM 22, its tools and its libraries.

find_package(LLVM CONFIG QUIET HINTS /usr/lib/llvm-22 /usr/lib64/llvm22)
if(NOT LLVM_FOUND OR NOT LLVM_VERSION_MAJOR EQUAL 22)
  unset(LLVM_DIR CACHE)
  message(FATAL_ERROR
    "pinsc needs LLVM 22, but found: '${LLVM_PACKAGE_VERSION}'. Install llvm-22-dev, or point "
    "CMake at an LLVM 22 with -DLLVM_DIR=<prefix>/lib/cmake/llvm.")
endif()

# The tools of that same LLVM. Those on the PATH may belong to an older one.
function(pins_find_llvm_tool variable name package)
  find_program(${variable} ${name} PATHS ${LLVM_TOOLS_BINARY_DIR} NO_DEFAULT_PATH)
  if(NOT ${variable})
    message(FATAL_ERROR
      "There is no ${name} in ${LLVM_TOOLS_BINARY_DIR}. Install ${package}, or set -D${variable}.")
  endif()
endfunction()

# Sets `variable` to the libraries that hold the given components of LLVM.
function(pins_llvm_libraries variable)
  if(PINS_SHARED_LLVM)
    set(libraries LLVM)
  else()
    llvm_map_components_to_libnames(libraries ${ARGN})
  endif()
  set(${variable} ${libraries} PARENT_SCOPE)
endfunction()

# LLVM's package names shared libraries, which a static link cannot take. Z3 is never called.
if(PINS_STATIC_TOOLS)
  find_library(PINS_STATIC_ZLIB libz.a REQUIRED)
  find_library(PINS_STATIC_ZSTD libzstd.a REQUIRED)
  get_target_property(needs LLVMSupport INTERFACE_LINK_LIBRARIES)
  list(FILTER needs EXCLUDE REGEX "z3|ZLIB|zstd")
  set_target_properties(LLVMSupport PROPERTIES
    INTERFACE_LINK_LIBRARIES "${needs};${PINS_STATIC_ZLIB};${PINS_STATIC_ZSTD}")
endif()
