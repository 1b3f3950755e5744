// The interface between a language and the shared parts of the compiler. Outside this folder, only
// the driver's commands that imitate a course's own tools know one language from another.

#pragma once

#include "Sema/Checker.h"
#include "Sema/NameTable.h"
#include "Syntax/Parser.h"
#include "Syntax/Vocabulary.h"

namespace pins {

/// Everything that `Language::loadImports` reads and writes.
struct ImportInput {
  Program &program;
  SourceManager &sources;
  DiagnosticEngine &diagnostics;
  /// Folders to search after the working directory.
  llvm::ArrayRef<std::string> searchPaths;
  /// Each module becomes an object file of its own.
  bool compilesModulesApart;
  /// Adds to `sources` the file that the front end's caller supplies for `module`, and returns it.
  /// Returns null if there is none.
  llvm::function_ref<SourceFile *(llvm::StringRef module)> addSuppliedFile;
  /// Lexes a file of `sources` with the same settings as the program's own files.
  llvm::function_ref<TokenizedFile(SourceFile &file)> tokenize;
};

struct Language {
  /// As in --lang=pins21.
  llvm::StringRef id;
  /// As in PINS'21.
  llvm::StringRef name;
  /// File name extensions, as in ".pins".
  llvm::ArrayRef<llvm::StringRef> extensions;
  /// Empty for a language without modules.
  llvm::StringRef importFileExtension = "";

  Vocabulary (*vocabulary)(bool pedantic);
  /// Returns how many tokens error recovery skipped.
  size_t (*parse)(const ParserInput &input);
  /// Null for a language without modules, whose programs are one file.
  void (*loadImports)(const ImportInput &input) = nullptr;
  /// The modules that a file seems to declare, from its tokens alone. None for an import file.
  std::vector<std::string> (*listModules)(const SourceFile &file) = nullptr;
  void (*bindNames)(Program &program, DiagnosticEngine &diagnostics);
  VisibilityRule visibility = nullptr;
  void (*check)(const CheckerInput &input);
  /// Called if a valid program that is to become an executable has no entry point. Null for a
  /// language in which every program has one.
  void (*reportMissingEntry)(const CheckerInput &input);
};

llvm::ArrayRef<const Language *> allLanguages();

/// Returns null if no language has that `id`.
const Language *findLanguage(llvm::StringRef id);

/// Reports that the function `main` is missing, and shows how `example` declares it.
void reportMissingMain(const CheckerInput &input, llvm::StringRef example);

} // namespace pins
