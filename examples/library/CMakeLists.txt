# Two programs of their own that use the library. docs/library.md says how to build them.
cmake_minimum_required(VERSION 3.25)
project(functions LANGUAGES CXX)

set(PINS_URL "" CACHE STRING "Fetch pinsc from this git URL, and do not look for an installed one")
if(PINS_URL)
  include(FetchContent)
  FetchContent_Declare(pins GIT_REPOSITORY ${PINS_URL} GIT_TAG main)
  FetchContent_MakeAvailable(pins)
else()
  find_package(pins REQUIRED)
endif()

add_executable(functions functions.cpp)
target_link_libraries(functions PRIVATE pins::Frontend)

add_executable(lowering lowering.cpp)
target_link_libraries(lowering PRIVATE pins::CodeGen pins::Backend)
