# What `cmake --install` copies. Nothing in the tree depends on where it stands.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/pins)
install(TARGETS pinsBasic pinsAST pinsSyntax pinsSema pinsLanguages pinsFrontend
  EXPORT pinsTargets COMPONENT library)
install(DIRECTORY include/pins TYPE INCLUDE COMPONENT library)
install(EXPORT pinsTargets NAMESPACE pins:: DESTINATION ${package_folder} COMPONENT library)
configure_package_config_file(cmake/pinsConfig.cmake.in pinsConfig.cmake
  INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(pinsConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/pinsConfig.cmake ${PROJECT_BINARY_DIR}/pinsConfigVersion.cmake
  DESTINATION ${package_folder} COMPONENT library)

if(PINS_BUILD_TOOLS)
  install(TARGETS pinsc COMPONENT tools)
  install(FILES ${PROJECT_BINARY_DIR}/bin/abbac TYPE BIN COMPONENT tools)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/pins DESTINATION lib COMPONENT tools)
  install(DIRECTORY examples DESTINATION ${CMAKE_INSTALL_DATADIR}/pinsc COMPONENT tools)
endif()
