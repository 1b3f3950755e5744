// What a language gives the shared parts. Outside this folder, only the driver's commands that
// imitate a course's own tools know one language from another.

#pragma once

#include "Sema/Checker.h"
#include "Sema/NameTable.h"
#include "Syntax/Parser.h"
#include "Syntax/Vocabulary.h"

namespace pins {

/// Everything that finding the imported modules of a program takes.
struct ImportInput {
  Program &program;
  SourceManager &sources;
  DiagnosticEngine &diagnostics;
  /// Folders to search after the working directory.
  llvm::ArrayRef<std::string> searchPaths;
  /// Each module becomes an object file of its own.
  bool compilesModulesApart;
  /// Adds the file that the caller supplies for a module to the sources. Null if there is none.
  llvm::function_ref<SourceFile *(llvm::StringRef module)> addSuppliedFile;
  /// Lexes a file of `sources` in the way that the first ones were.
  llvm::function_ref<TokenizedFile(SourceFile &file)> tokenize;
};

struct Language {
  /// As in --lang=pins21.
  llvm::StringRef id;
  /// As in PINS'21.
  llvm::StringRef name;
  /// With their dots.
  llvm::ArrayRef<llvm::StringRef> extensions;
  /// Empty for a language without modules.
  llvm::StringRef importFileExtension = "";

  Vocabulary (*vocabulary)(bool pedantic);
  /// Returns how many tokens it had to skip.
  size_t (*parse)(const ParserInput &input);
  /// Null for a language without modules, whose programs are one file.
  void (*loadImports)(const ImportInput &input) = nullptr;
  /// The modules that a file seems to declare, from its tokens alone. None for an import file.
  std::vector<std::string> (*listModules)(const SourceFile &file) = nullptr;
  void (*bindNames)(Program &program, DiagnosticEngine &diagnostics);
  VisibilityRule visibility = nullptr;
  void (*check)(const CheckerInput &input);
  /// Runs if a valid program that is to become an executable has no entry point. Null if there
  /// always is one.
  void (*reportMissingEntry)(const CheckerInput &input);
};

llvm::ArrayRef<const Language *> allLanguages();

/// Returns null if no language has that `id`.
const Language *findLanguage(llvm::StringRef id);

/// Reports that the function `main` is missing, and shows how `example` declares it.
void reportMissingMain(const CheckerInput &input, llvm::StringRef example);

} // namespace pins
