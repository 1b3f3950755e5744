// What a language gives the shared parts. Nothing outside this folder knows one from another.

#pragma once

#include "Sema/Checker.h"
#include "Syntax/Parser.h"
#include "Syntax/Vocabulary.h"

namespace pins {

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
