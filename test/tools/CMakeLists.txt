# Programs that the lit tests run.

pins_llvm_libraries(llvm_core core)
pins_add_program(pins-list-libcalls SOURCES ListLibcalls.cpp USES pins::Basic ${llvm_core})
set_target_properties(pins-list-libcalls PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
