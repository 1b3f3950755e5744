// Finds the sources of imported modules. The compiler is given them on its command line, but an
// editor names only one file.

#pragma once

#include "Analysis.h"

namespace pins::lsp {

/// The names of the modules that one file declares and imports.
struct ModuleSummary {
  std::vector<std::string> declared;
  std::vector<std::string> imported;
  bool isImportFile = false;
};

ModuleSummary summarise(const Source &source, const Language &language);

/// Returns `root`, and then those of `folder` that it imports, directly or not. A module without a
/// source is left to the front end, which looks for its import file.
std::vector<Source> followImports(const Source &root, llvm::ArrayRef<Source> folder,
                                  const Language &language);

} // namespace pins::lsp
