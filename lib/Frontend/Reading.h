// Reading sources as one language: the phases up to name binding, and the choice of that language.

#pragma once

#include "Languages/Language.h"
#include "pins/Frontend/Frontend.h"

namespace pins {

struct Reading {
  const Language *language = nullptr;
  Program program;
  DiagnosticEngine diagnostics;
  /// Only if the options ask for them.
  std::vector<LexedToken> tokens;
  /// Higher if the text looks more like this language. It matters only when there are errors.
  int64_t fit = 0;
};

/// Reads `files` in the language that `options` name or, failing that, in the one that fits best.
Reading readSources(llvm::ArrayRef<SourceFile *> files, SourceManager &sources,
                    const FrontendOptions &options);

} // namespace pins
