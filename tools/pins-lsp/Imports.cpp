#include "Imports.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

namespace pins::lsp {

ModuleSummary summarise(const Source &source, const Language &language) {
  FrontendOptions options;
  options.language = language.id.str();
  options.lastPhase = Phase::Parsing;
  Frontend frontend(options);
  frontend.addSource(source.uri.file().str(), source.text);
  frontend.run();

  ModuleSummary summary;
  llvm::StringRef extension = frontend.program().importFileExtension;
  summary.isImportFile = !extension.empty() && source.uri.file().ends_with(extension);
  for (const Decl *decl : frontend.program().decls) {
    if (const auto *module = llvm::dyn_cast<ModuleDecl>(decl)) {
      summary.declared.push_back(module->name.text().str());
      for (const ModuleDecl::Import &import : module->imports)
        summary.imported.push_back(import.name.text().str());
    }
  }
  return summary;
}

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

std::vector<Source> followImports(const Source &root, llvm::ArrayRef<Source> folder,
                                  const Language &language) {
  std::vector<Source> sources;
  llvm::StringSet<> declared;
  std::vector<std::string> wanted;
  auto add = [&](const Source &source, const ModuleSummary &summary) {
    sources.push_back(source);
    declared.insert_range(summary.declared);
    llvm::append_range(wanted, summary.imported);
  };
  auto isDeclared = [&](const std::string &module) {
    return declared.contains(module);
  };

  add(root, summarise(root, language));
  while (!wanted.empty()) {
    std::string module = std::move(wanted.back());
    wanted.pop_back();
    if (isDeclared(module))
      continue;
    for (const Source *candidate : candidatesFor(module, folder)) {
      ModuleSummary summary = summarise(*candidate, language);
      // A file that repeats one of the program's modules belongs to another program.
      if (llvm::is_contained(summary.declared, module) &&
          llvm::none_of(summary.declared, isDeclared)) {
        add(*candidate, summary);
        break;
      }
    }
  }
  return sources;
}

} // namespace pins::lsp
