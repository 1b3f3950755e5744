pins_add_program(pinsc SOURCES pinsc/main.cpp USES pins::Driver)
add_custom_command(TARGET pinsc POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink pinsc $<TARGET_FILE_DIR:pinsc>/abbac)

add_subdirectory(pins-judge)
add_subdirectory(pins-lsp)
add_subdirectory(pins-smith)

add_custom_target(pins-tools DEPENDS pinsc pins-judge pins-lsp pins-smith)
