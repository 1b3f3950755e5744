# What `cmake --install` copies and CPack packs. Nothing in the tree depends on where it stands.

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME tools)
set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/pinsc)

# Installs `file` with gzip, which leaves out the name and the date so that the bytes repeat.
function(install_compressed file destination)
  install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY
    COMMAND gzip -9 --no-name --force --keep [[${file}]])")
  install(FILES ${file}.gz DESTINATION ${destination})
endfunction()

# Installs a tool's man page and its completion.
function(install_help name summary)
  set(page ${CMAKE_CURRENT_BINARY_DIR}/${name}.1)
  install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY COMMAND [[${CMAKE_COMMAND}]]
    [[-DTOOL=${PROJECT_BINARY_DIR}/bin/${name}]] [[-DSUMMARY=${summary}]]
    -DVERSION=${PROJECT_VERSION} [[-DOUTPUT=${page}]]
    -P [[${CMAKE_CURRENT_SOURCE_DIR}/ManPage.cmake]])")
  install_compressed(${page} ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES completion.bash RENAME ${name}
    DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/bash-completion/completions)
endfunction()

install(TARGETS pinsc pins-judge pins-smith pins-lsp)
install(FILES ${PROJECT_BINARY_DIR}/bin/abbac TYPE BIN)
install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/pins DESTINATION lib)
install_help(pinsc "compile PINS'21 and its sibling teaching languages to native code")
install_help(abbac "compile abba modules one by one")
install_help(pins-judge "show what is wrong with a compiler of your own")
install_help(pins-smith "write a random program and its right output")
install_help(pins-lsp "language server for the languages of pinsc")
install(FILES ../README.md ../CONTRIBUTING.md NOTICE.md copyright DESTINATION ${documents})
install(DIRECTORY ../docs ../examples DESTINATION ${documents} PATTERN .gitignore EXCLUDE)
install(DIRECTORY ../tools/editors/neovim DESTINATION ${documents}/tools/editors)
install(DIRECTORY ../tools/pins-judge/ladder DESTINATION ${documents}/tools/pins-judge)

include(Notices.cmake)
include(Packages.cmake)
