# Builds that watch themselves while the tests run: with sanitizers, or counting which lines run.
# `instrumentation` holds the flags, which the runtime's build uses too.

set(instrumentation "")
if(PINS_SANITIZE)
  list(APPEND instrumentation -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all)
endif()
if(PINS_COVERAGE)
  # Continuous counting survives a process that ends by exec, as `pinsc run` does, or by a signal.
  list(APPEND instrumentation -fprofile-instr-generate=${PROJECT_BINARY_DIR}/profiles/%4m.profraw
    -fprofile-continuous -fcoverage-mapping)
endif()
add_compile_options(${instrumentation})
add_link_options(${instrumentation})
