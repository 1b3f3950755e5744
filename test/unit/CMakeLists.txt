find_package(Catch2 REQUIRED)
add_executable(pins-unit-tests
  BackendTests.cpp
  DiagnosticTests.cpp
  EditTests.cpp
  FrontendTests.cpp
  LoweringTests.cpp
  MiniatureTests.cpp
  PropertyTests.cpp
  SourceTests.cpp
  TreeTests.cpp)
if(Catch2_VERSION VERSION_LESS 3)
  target_sources(pins-unit-tests PRIVATE main.cpp)
  target_link_libraries(pins-unit-tests PRIVATE Catch2::Catch2)
else()
  target_link_libraries(pins-unit-tests PRIVATE Catch2::Catch2WithMain)
endif()

# These tests see the public headers only, as another program would. Smith has none.
set_source_files_properties(MiniatureTests.cpp PROPERTIES INCLUDE_DIRECTORIES ${PROJECT_SOURCE_DIR}/lib)
find_package(Threads REQUIRED)
target_link_libraries(pins-unit-tests PRIVATE pins::Backend pins::Smith Threads::Threads)
target_compile_definitions(pins-unit-tests PRIVATE EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
# Optimising Catch2's templates takes longer than running the tests.
target_compile_options(pins-unit-tests PRIVATE -O0)
pins_set_warnings(pins-unit-tests)
add_test(NAME unit COMMAND pins-unit-tests)
