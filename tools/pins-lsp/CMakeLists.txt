pins_llvm_libraries(llvm_lsp supportlsp)
pins_add_program(pins-lsp
  SOURCES
    Analysis.cpp
    Client.cpp
    CodeActions.cpp
    Completion.cpp
    Connection.cpp
    Diagnostics.cpp
    Hover.cpp
    Imports.cpp
    LineTable.cpp
    NameIndex.cpp
    Outline.cpp
    References.cpp
    Rename.cpp
    SemanticTokens.cpp
    Server.cpp
    SignatureHelp.cpp
    Symbol.cpp
    UriAliases.cpp
    Uses.cpp
    Workspace.cpp
    main.cpp
  USES pins::Frontend ${llvm_lsp})
target_compile_definitions(pins-lsp PRIVATE PINS_VERSION="${PROJECT_VERSION}")
