# The ladder is built in, so that the tool works wherever it is put.
file(GLOB ladder_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/ladder ladder/*/*.txt)
foreach(name ${ladder_files})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ladder/${name})
  file(READ ladder/${name} text)
  string(APPEND embedded_files "{\"${name}\", R\"ladder(${text})ladder\"},\n")
endforeach()
configure_file(LadderFiles.cpp.in LadderFiles.cpp @ONLY)

find_package(cxxopts 3.1 REQUIRED)
find_package(Threads REQUIRED)
pins_add_program(pins-judge
  SOURCES
    ${CMAKE_CURRENT_BINARY_DIR}/LadderFiles.cpp
    Causes.cpp
    Compiler.cpp
    Examiner.cpp
    Habits.cpp
    JsonReport.cpp
    JUnitReport.cpp
    Ladder.cpp
    Learning.cpp
    Lines.cpp
    Options.cpp
    OwnTests.cpp
    Progress.cpp
    RandomSearch.cpp
    Report.cpp
    TextReport.cpp
    main.cpp
  USES pins::Smith pins::System cxxopts::cxxopts Threads::Threads)
target_include_directories(pins-judge PRIVATE .)
target_compile_definitions(pins-judge PRIVATE CXXOPTS_NO_REGEX PINS_VERSION="${PROJECT_VERSION}")
