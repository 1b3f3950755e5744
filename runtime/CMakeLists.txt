# The runtime is built by clang for every target, whatever compiler builds pinsc itself.

pins_find_llvm_tool(PINS_CLANG clang clang-22)
pins_find_llvm_tool(PINS_AR llvm-ar llvm-22)
pins_find_llvm_tool(PINS_LLVM_LINK llvm-link llvm-22)

# Files named *_fast.c also become bitcode, for inlining into optimised programs.
set(common_sources
  core/call_trace.c
  core/errors.c
  core/faults.c
  core/function_table.c
  core/java_random.c
  core/probe.c
  core/processor.c
  core/random.c
  core/report.c
  core/start.c
  heap/checked_heap.c
  heap/checked_heap_fast.c
  heap/checked_heap_reports.c
  heap/heap.c
  heap/heap_fast.c
  io/checked_io.c
  io/format.c
  io/input.c
  io/input_buffer.c
  io/output.c
  io/output_fast.c
  values/strings.c)
set(freestanding_sources ${common_sources}
  freestanding/fmod.c
  freestanding/int128.c
  freestanding/memory.c
  freestanding/observer.c
  freestanding/process.c
  freestanding/streams.c
  freestanding/streams_fast.c)
set(hosted_sources ${common_sources}
  hosted/observer.c
  hosted/print_value.c
  hosted/process.c
  hosted/read_value.c
  hosted/streams.c
  hosted/waiting_streams.c
  values/conversions_fast.c
  values/map.c
  values/map_order.c
  values/objects.c
  values/stack.c
  values/stack_fast.c
  values/text.c
  values/text_fast.c)
set(fast_sources ${freestanding_sources} ${hosted_sources})
list(REMOVE_DUPLICATES fast_sources)
list(FILTER fast_sources INCLUDE REGEX "_fast\\.c$")

set(common_flags -std=c11 -O2 -fno-unroll-loops -Wall -Wextra -ffunction-sections -fdata-sections
  -fno-ident -I${CMAKE_CURRENT_SOURCE_DIR})
if(PINS_WERROR)
  list(APPEND common_flags -Werror)
endif()
set(freestanding_flags -ffreestanding -nostdlibinc -fno-pic -fno-stack-protector
  -fasynchronous-unwind-tables)
set(fast_flags ${freestanding_flags} -emit-llvm -DPINS_INLINED)
set(c_library_flags -fPIE -D_GNU_SOURCE)

# Inlined code must agree with the sanitized runtime on where the heap is.
set(host_target ${CMAKE_HOST_SYSTEM_PROCESSOR}-linux-gnu)
if(PINS_SANITIZE)
  set(${host_target}_flags -DPINS_MAY_MEET_SANITIZER)
endif()

# Compiles ${variant}_sources with ${variant}_flags, and sets `objects` to the results.
function(compile_runtime target variant)
  set(objects "")
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${target}/${variant})
  foreach(source ${${variant}_sources})
    string(REPLACE "/" "_" name ${source})
    set(object ${CMAKE_CURRENT_BINARY_DIR}/${target}/${variant}/${name}.o)
    add_custom_command(OUTPUT ${object}
      COMMAND ${PINS_CLANG} --target=${target} ${common_flags} ${${target}_flags} ${${variant}_flags}
        -MD -MF ${object}.d -c ${CMAKE_CURRENT_SOURCE_DIR}/${source} -o ${object}
      DEPENDS ${source}
      DEPFILE ${object}.d
      COMMENT "Building runtime ${target}/${variant}/${name}"
      VERBATIM)
    list(APPEND objects ${object})
  endforeach()
  set(objects ${objects} PARENT_SCOPE)
endfunction()

function(archive_runtime target variant archive)
  compile_runtime(${target} ${variant})
  add_custom_command(OUTPUT ${archive}
    COMMAND ${CMAKE_COMMAND} -E rm -f ${archive}
    COMMAND ${PINS_AR} rcsD ${archive} ${objects}
    DEPENDS ${objects}
    VERBATIM)
endfunction()

# Sets `variable` to the flags under which clang finds the C library's headers for `target`. Left to
# itself, clang finds those of another processor only where that processor's gcc is installed too.
function(c_header_flags target variable)
  string(REGEX REPLACE "-.*" "" processor ${target})
  string(TOUPPER PINS_${processor}_C_HEADERS folder)
  if(NOT target STREQUAL host_target)
    find_path(${folder} pthread.h PATHS /usr/${target}/include NO_DEFAULT_PATH
      DOC "The folder with the C library's headers for ${target}")
  endif()
  set(${variable} "" PARENT_SCOPE)
  if(${folder})
    set(${variable} -nostdlibinc -isystem ${${folder}} PARENT_SCOPE)
  endif()
endfunction()

# A project that only links the library may never want the other target.
set(missing_headers_level STATUS)
if(PINS_BUILD_TOOLS)
  set(missing_headers_level WARNING)
endif()
set(incomplete_targets "")
foreach(target x86_64-linux-gnu aarch64-linux-gnu)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  archive_runtime(${target} freestanding ${folder}/freestanding.a)

  compile_runtime(${target} fast)
  add_custom_command(OUTPUT ${folder}/fast.bc
    COMMAND ${PINS_LLVM_LINK} ${objects} -o ${folder}/fast.bc
    DEPENDS ${objects}
    VERBATIM)
  list(APPEND products ${folder}/freestanding.a ${folder}/fast.bc ${folder}/hosted.a)

  c_header_flags(${target} header_flags)
  set(hosted_flags ${c_library_flags} ${header_flags})
  execute_process(
    COMMAND ${PINS_CLANG} --target=${target} ${hosted_flags} -fsyntax-only -include pthread.h
      -x c /dev/null
    RESULT_VARIABLE lacks_headers ERROR_QUIET)
  if(lacks_headers)
    message(${missing_headers_level} "No C headers for ${target}: its programs will not be able to use C.")
    list(APPEND incomplete_targets ${target})
    file(WRITE ${folder}/hosted.a "")
    continue()
  endif()
  archive_runtime(${target} hosted ${folder}/hosted.a)

  # The copy that --print-runtime names.
  set(published ${PROJECT_BINARY_DIR}/lib/pins/${target}/libpins-runtime.a)
  add_custom_command(OUTPUT ${published}
    COMMAND ${CMAKE_COMMAND} -E copy ${folder}/hosted.a ${published}
    DEPENDS ${folder}/hosted.a
    VERBATIM)
  list(APPEND products ${published})
endforeach()

add_custom_target(pins-runtime ALL DEPENDS ${products})
set(PINS_INCOMPLETE_TARGETS "${incomplete_targets}" PARENT_SCOPE)

# The tests link an instrumented copy in place of the hosted runtime; a file lists the flags for that.
if(instrumentation)
  set(archive ${CMAKE_CURRENT_BINARY_DIR}/instrumented.a)
  set(instrumented_sources ${hosted_sources})
  set(instrumented_flags ${c_library_flags} -O1 -g ${instrumentation})
  set(link_flags ${instrumentation} -Wl,--whole-archive ${archive} -Wl,--no-whole-archive)
  if(PINS_SANITIZE)
    list(APPEND instrumented_sources hosted/sanitizer_support.c)
    list(APPEND link_flags -Wl,--wrap=__asan_handle_no_return)
  endif()
  archive_runtime(${host_target} instrumented ${archive})
  add_custom_target(pins-instrumented-runtime ALL DEPENDS ${archive})

  list(JOIN link_flags "\" \"" words)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/instrumented.flags "\"${words}\"\n")
endif()
