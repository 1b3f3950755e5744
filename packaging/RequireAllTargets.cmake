# CPack runs this first. The runtime is inside pinsc, so nothing that a user installs later could
# make up for a part of it that is missing from a package.

if(CPACK_PINS_INCOMPLETE_TARGETS)
  list(JOIN CPACK_PINS_INCOMPLETE_TARGETS " and " targets)
  message(FATAL_ERROR
    "This pinsc was built without the C library's headers for ${targets}, so it could never "
    "compile abba for that target. Install the headers (see docs/building.md), run cmake on the "
    "build folder again, and rebuild.")
endif()
