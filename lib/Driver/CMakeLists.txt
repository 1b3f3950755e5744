find_package(cxxopts 3.1 REQUIRED)

pins_add_part(Driver
  SOURCES
    AbbacCommand.cpp
    Arguments.cpp
    CommonOptions.cpp
    ExploreCommand.cpp
    FixCommand.cpp
    PinscCommand.cpp
    UnifiedDiff.cpp
    Course/CourseCommand.cpp
    Course/Difference.cpp
    Course/TestCommand.cpp
  USES pins::Explore)

# Compiling cxxopts' regular expressions would cost a millisecond at every start.
target_link_libraries(pinsDriver PRIVATE cxxopts::cxxopts)
target_compile_definitions(pinsDriver PRIVATE CXXOPTS_NO_REGEX PINS_VERSION="${PROJECT_VERSION}")
