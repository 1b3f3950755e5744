# The .deb and the .tar.gz. They hold the tools, and not the library, which needs LLVM's headers.

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_NAME pinsc)
set(CPACK_PACKAGE_CONTACT "The pinsc project" CACHE STRING "The maintainer that the .deb names")
set(CPACK_PACKAGE_FILE_NAME pinsc-${PROJECT_VERSION}-linux-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_INSTALL_CMAKE_PROJECTS ${PROJECT_BINARY_DIR} pins tools /)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PINS_INCOMPLETE_TARGETS ${PINS_INCOMPLETE_TARGETS})
set(CPACK_PROJECT_CONFIG_FILE ${CMAKE_CURRENT_LIST_DIR}/RequireAllTargets.cmake)

# What Debian's policy asks of every package.
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(changelog.in changelog @ONLY)
install_compressed(${CMAKE_CURRENT_BINARY_DIR}/changelog ${documents})
if(PINS_STATIC_TOOLS)
  install(FILES lintian-overrides RENAME pinsc
    DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/lintian/overrides)
endif()

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "optimising compiler for PINS'21 and its sibling teaching languages")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "Compiles PINS'21, PINS'23, PREV'25, PROTEUS and abba for x86-64 and AArch64.
Comes with a language server and a generator of test programs.")
# Static tools depend on nothing. Only programs that use C need a C compiler, for their link.
if(NOT PINS_STATIC_TOOLS)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
endif()
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "gcc | c-compiler, libc6-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gdb, qemu-user, bash-completion")

include(CPack)
