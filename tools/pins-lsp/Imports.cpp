#include "Imports.h"

#include "Basic/Encoding.h"
#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

namespace pins::lsp {

/// The files that may declare `module`, with those that are named after it first.
static std::vector<const Source *> candidatesFor(llvm::StringRef module,
                                                 llvm::ArrayRef<Source> folder) {
  std::vector<const Source *> candidates;
  for (const Source &source : folder) {
    if (!llvm::StringRef(source.text).contains(module))
      continue;
    bool isNamedAfter = llvm::sys::path::stem(source.uri.file()).equals_insensitive(module);
    candidates.insert(isNamedAfter ? candidates.begin() : candidates.end(), &source);
  }
  return candidates;
}

std::vector<std::string> modulesIn(const Source &source, const Language &language) {
  return language.listModules(SourceFile("", decodeSource(source.text), /*begin=*/1));
}

const Source *ModuleFinder::find(llvm::StringRef module) {
  if (!folder_) {
    folder_ = readFolder_();
    declared_.insert_range(modulesIn(root_, language_));
  }
  auto isDeclared = [&](const std::string &name) {
    return declared_.contains(name);
  };
  for (const Source *candidate : candidatesFor(module, *folder_)) {
    std::vector<std::string> modules = modulesIn(*candidate, language_);
    // A file that repeats one of the program's modules belongs to another program.
    if (llvm::is_contained(modules, module) && llvm::none_of(modules, isDeclared)) {
      declared_.insert_range(modules);
      return candidate;
    }
  }
  return nullptr;
}

} // namespace pins::lsp
