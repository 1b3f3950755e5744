# How the project's libraries and programs are built.

function(pins_set_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<BOOL:${PINS_WERROR}>:-Werror>
    $<$<BOOL:${PINS_ASSERTIONS}>:-UNDEBUG>)
endfunction()

# test/lit/Layout holds the includes of each part and program against the parts that it links.
function(pins_record_uses name)
  set(used_parts ${ARGN})
  list(FILTER used_parts INCLUDE REGEX "^pins::")
  list(TRANSFORM used_parts REPLACE "^pins::" "")
  list(JOIN used_parts " " used_parts)
  set_property(GLOBAL APPEND_STRING PROPERTY PINS_PARTS "${name} ${used_parts}\n")
endfunction()

# One part of the compiler: pins_add_part(Name SOURCES ... USES ...) makes the target pins::Name.
function(pins_add_part name)
  cmake_parse_arguments(PARSE_ARGV 1 part "" "" "SOURCES;USES")
  set(target pins${name})
  add_library(${target} STATIC ${part_SOURCES})
  add_library(pins::${name} ALIAS ${target})
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  target_link_libraries(${target} PUBLIC ${part_USES})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/lib)
  target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
  pins_set_warnings(${target})
  pins_record_uses(${name} ${part_USES})
endfunction()

# A program in bin/: pins_add_program(name SOURCES ... USES ...).
function(pins_add_program name)
  cmake_parse_arguments(PARSE_ARGV 1 program "" "" "SOURCES;USES")
  add_executable(${name} ${program_SOURCES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
  target_link_libraries(${name} PRIVATE ${program_USES})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/lib)
  pins_set_warnings(${name})
  pins_record_uses(${name} ${program_USES})

  target_link_options(${name} PRIVATE -Wl,--gc-sections -Wl,--as-needed)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    target_link_options(${name} PRIVATE -fuse-ld=lld)
  endif()
  if(PINS_SANITIZE)
    target_sources(${name} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/SanitizerOptions.cpp)
  endif()
  if(PINS_STATIC_TOOLS)
    # Loading and relocating libraries would take a tenth of the time for a small program.
    target_link_options(${name} PRIVATE -static)
  endif()
endfunction()
