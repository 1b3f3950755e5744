#include "Imports.h"

#include "Syntax/Lexer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Path.h"

namespace pins::lsp {

/// The front end parses an import file only for an importer, so its `uses` are read from tokens.
static std::vector<std::string> usesOf(const SourceFile &file, const Language &language) {
  DiagnosticEngine ignored;
  std::vector<std::string> modules;
  bool isInList = false;
  for (const Token &token :
       tokenize(file, language.vocabulary(/*pedantic=*/false), ignored).tokens) {
    if (token.kind == TokenKind::Word && isInList)
      modules.push_back(file.text(token.span).str());
    else if (token.kind != TokenKind::Comma)
      isInList = token.kind == TokenKind::KwUses;
  }
  return modules;
}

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
  if (summary.isImportFile)
    summary.imported = usesOf(frontend.sources().files().front(), language);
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

/// What the import file of `module` uses, if the folder has such a file.
static std::vector<std::string>
usedByImportFile(llvm::StringRef module, llvm::ArrayRef<Source> folder, const Language &language) {
  for (const Source &source : folder)
    if (llvm::sys::path::stem(source.uri.file()) == module)
      if (ModuleSummary summary = summarise(source, language); summary.isImportFile)
        return summary.imported;
  return {};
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
  llvm::StringSet<> sought;
  while (!wanted.empty()) {
    std::string module = std::move(wanted.back());
    wanted.pop_back();
    if (isDeclared(module) || !sought.insert(module).second)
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
    if (!isDeclared(module))
      llvm::append_range(wanted, usedByImportFile(module, folder, language));
  }
  return sources;
}

} // namespace pins::lsp
