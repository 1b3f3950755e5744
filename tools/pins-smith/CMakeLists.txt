# It uses no part of the compiler, so that a mistake there cannot also be in the expected output.
find_package(cxxopts 3.1 REQUIRED)
pins_add_program(pins-smith
  SOURCES
    Evaluator.cpp
    ExplicitZeros.cpp
    Expressions.cpp
    Functions.cpp
    Generator.cpp
    Nodes.cpp
    Pins21.cpp
    Pins23.cpp
    Prev25.cpp
    Printer.cpp
    Scope.cpp
    Statements.cpp
    main.cpp
  USES cxxopts::cxxopts)
target_compile_definitions(pins-smith PRIVATE CXXOPTS_NO_REGEX)
