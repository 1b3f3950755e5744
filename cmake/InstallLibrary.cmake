# Installs the library, with the files that find_package(pins) reads.

include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/pins)
install(TARGETS pinsBasic pinsAST pinsSyntax pinsSema pinsLanguages pinsFrontend
  EXPORT pinsTargets COMPONENT library)
if(PINS_BUILD_BACKEND)
  install(TARGETS pinsCodeGen pinsBackend EXPORT pinsTargets COMPONENT library)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/pins DESTINATION lib COMPONENT library)
endif()
install(DIRECTORY include/pins TYPE INCLUDE COMPONENT library)
install(EXPORT pinsTargets NAMESPACE pins:: DESTINATION ${package_folder} COMPONENT library)
configure_package_config_file(cmake/pinsConfig.cmake.in pinsConfig.cmake
  INSTALL_DESTINATION ${package_folder})
write_basic_package_version_file(pinsConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/pinsConfig.cmake ${PROJECT_BINARY_DIR}/pinsConfigVersion.cmake
  DESTINATION ${package_folder} COMPONENT library)
