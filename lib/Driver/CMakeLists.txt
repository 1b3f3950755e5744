find_package(cxxopts 3.1 REQUIRED)
find_package(spdlog REQUIRED)

pins_add_part(Driver
  SOURCES
    AbbacCommand.cpp
    Arguments.cpp
    Builder.cpp
    CommonOptions.cpp
    Compilation.cpp
    CourseCommand.cpp
    Difference.cpp
    Launch.cpp
    LinkInputs.cpp
    Log.cpp
    ModuleObject.cpp
    PinscCommand.cpp
    ProcessSetup.cpp
    Reporting.cpp
    TestCommand.cpp
  USES pins::Frontend pins::CodeGen pins::Backend)

# Both libraries are used as headers alone, so that pinsc has nothing more to load. Compiling
# cxxopts' regular expressions would cost a millisecond at every start.
target_link_libraries(pinsDriver PRIVATE cxxopts::cxxopts)
target_include_directories(pinsDriver SYSTEM PRIVATE
  $<TARGET_PROPERTY:spdlog::spdlog_header_only,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(pinsDriver PRIVATE
  CXXOPTS_NO_REGEX SPDLOG_FMT_EXTERNAL FMT_HEADER_ONLY PINS_VERSION="${PROJECT_VERSION}")
