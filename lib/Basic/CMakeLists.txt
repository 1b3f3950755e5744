pins_llvm_libraries(llvm_support support)
pins_add_part(Basic
  SOURCES
    Diagnostic.cpp
    Edits.cpp
    Encoding.cpp
    Files.cpp
    JsonDiagnostics.cpp
    SourceManager.cpp
    Text.cpp
    TextDiagnostics.cpp
  USES ${llvm_support})
target_compile_features(pinsBasic PUBLIC cxx_std_20)
target_include_directories(pinsBasic PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_include_directories(pinsBasic SYSTEM PUBLIC "$<BUILD_INTERFACE:${LLVM_INCLUDE_DIRS}>")
