find_package(cxxopts 3.1 REQUIRED)
pins_add_program(pins-smith SOURCES main.cpp USES pins::Smith cxxopts::cxxopts)
target_compile_definitions(pins-smith PRIVATE CXXOPTS_NO_REGEX)
