// Detects the language of the sources, and runs the phases up to name binding.

#pragma once

#include "Languages/Language.h"
#include "pins/Frontend/Frontend.h"

namespace pins {

/// The result of lexing, parsing and binding the sources as one particular language.
struct Reading {
  const Language *language = nullptr;
  Program program;
  DiagnosticEngine diagnostics;
  /// Filled only if the options ask for the tokens.
  std::vector<LexedToken> tokens;
  /// A score that is higher the more the text looks like this language. It decides only if every
  /// candidate language finds errors.
  int64_t fit = 0;
};

/// Reads `files` in the language that `options` name or, failing that, in the one that fits best.
Reading readSources(llvm::ArrayRef<SourceFile *> files, SourceManager &sources,
                    const FrontendOptions &options);

} // namespace pins
