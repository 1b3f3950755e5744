file(GLOB page_files CONFIGURE_DEPENDS page/*.html page/*.css page/*.js)
set(page_source ${CMAKE_CURRENT_BINARY_DIR}/PageTemplate.cpp)
add_custom_command(OUTPUT ${page_source}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${page_source} -P ${CMAKE_CURRENT_SOURCE_DIR}/Embed.cmake
  DEPENDS ${page_files} Embed.cmake PageTemplate.cpp.in
  VERBATIM)

pins_add_part(Explore
  SOURCES
    ${page_source}
    Declarations.cpp
    Explore.cpp
    Memory.cpp
    Page.cpp
    Pointers.cpp
    Recorder.cpp
    RunState.cpp
    Scalars.cpp
    Snapshots.cpp
    Stages.cpp
    Values.cpp
  USES pins::Build)
