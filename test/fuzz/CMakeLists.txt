set(sources Compile.cpp Fuzzer.cpp ImportFiles.cpp Mutator.cpp)

# Without libFuzzer the files are only compiled, so that they cannot rot.
if(PINS_SANITIZE)
  pins_add_program(pins-fuzzer SOURCES ${sources} USES pins::Frontend pins::CodeGen)
  target_link_options(pins-fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(pins-fuzzer OBJECT ${sources})
  target_link_libraries(pins-fuzzer PRIVATE pins::Frontend pins::CodeGen)
  target_include_directories(pins-fuzzer PRIVATE ${PROJECT_SOURCE_DIR}/lib)
  pins_set_warnings(pins-fuzzer)
endif()
