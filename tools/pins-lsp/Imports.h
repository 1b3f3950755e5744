// Finds the sources of imported modules. The compiler is given them on its command line, but an
// editor names only one file.

#pragma once

#include "Source.h"

#include "Languages/Language.h"

#include "llvm/ADT/StringSet.h"

#include <functional>
#include <optional>

namespace pins::lsp {

/// `language` must be one with modules.
std::vector<std::string> modulesIn(const Source &source, const Language &language);

/// Gives the files in which to look. Most programs import nothing, so it is called only on demand.
using FolderReader = std::function<std::vector<Source>()>;

/// Finds the source of each module that the front end asks for while it reads one program.
class ModuleFinder {
public:
  /// `root` must outlive the finder.
  ModuleFinder(const Source &root, const Language &language, FolderReader readFolder)
      : root_(root), language_(language), readFolder_(std::move(readFolder)) {}

  /// Null if no source declares `module`. The front end then looks for its import file.
  const Source *find(llvm::StringRef module);

private:
  const Source &root_;
  const Language &language_;
  FolderReader readFolder_;
  std::optional<std::vector<Source>> folder_;
  /// The modules of the root, and of the sources found so far.
  llvm::StringSet<> declared_;
};

} // namespace pins::lsp
