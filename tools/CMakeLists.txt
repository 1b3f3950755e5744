pins_add_program(pinsc SOURCES pinsc/main.cpp USES pins::Driver)

add_custom_target(pins-tools DEPENDS pinsc)
