// What a language gives the shared parts. Outside this folder, only the driver's commands that
// imitate a course's own tools know one language from another.

#pragma once

#include "Sema/Checker.h"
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
};

struct Language {
  /// As in --lang=pins21.
  llvm::StringRef id;
  /// As in PINS'21.
  llvm::StringRef name;
  /// With their dots.
  llvm::ArrayRef<llvm::StringRef> extensions;

  Vocabulary (*vocabulary)(bool pedantic);
  /// Returns how many tokens it had to skip.
  size_t (*parse)(const ParserInput &input);
  /// Null for a language without modules, whose programs are one file.
  void (*loadImports)(const ImportInput &input) = nullptr;
  void (*bindNames)(Program &program, DiagnosticEngine &diagnostics);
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
