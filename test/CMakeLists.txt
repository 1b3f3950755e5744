find_package(Python3 REQUIRED COMPONENTS Interpreter)
pins_find_llvm_tool(PINS_LIT lit llvm-22-tools)

get_property(parts GLOBAL PROPERTY PINS_PARTS)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/parts.txt ${parts})

add_test(NAME lit
  COMMAND ${Python3_EXECUTABLE} ${PINS_LIT} --succinct --verbose ${CMAKE_CURRENT_SOURCE_DIR}/lit
    --param build=${PROJECT_BINARY_DIR} --param llvm=${LLVM_TOOLS_BINARY_DIR})
set_tests_properties(lit PROPERTIES TIMEOUT 1500)
if(instrumentation)
  set_tests_properties(lit PROPERTIES TIMEOUT 5000)
endif()

add_subdirectory(tools)
add_subdirectory(unit)
add_subdirectory(fuzz)
