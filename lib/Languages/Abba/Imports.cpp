// Finds the module behind each import, and puts the modules in an order that respects them.

#include "Basic/Files.h"
#include "Basic/Text.h"
#include "Languages/Abba/Abba.h"

#include "llvm/ADT/DenseSet.h"

using llvm::cast;

namespace pins::abba {
namespace {

using Origin = ModuleDecl::Origin;

class ImportLoader {
public:
  explicit ImportLoader(const ImportInput &input)
      : input_(input), diagnostics_(input.diagnostics) {}

  void loadAll() {
    std::vector<Decl *> sourceModules = std::exchange(input_.program.decls, {});
    for (Decl *module : sourceModules)
      addSourceModule(cast<ModuleDecl>(*module));
    for (Decl *module : sourceModules)
      visit(cast<ModuleDecl>(*module));
    markExports();
  }

private:
  void addSourceModule(ModuleDecl &module) {
    auto [entry, isNew] = byName_.try_emplace(module.name.identifier, &module);
    if (!isNew)
      diagnostics_
          .report(Diag::DuplicateName, module.name.span, quoted(module.name.text()), "program")
          .note(entry->second->name.span, "it is first declared here");
  }

  /// A depth-first search with a stack of its own: a chain of imports can be any length.
  void visit(ModuleDecl &root) {
    std::vector<std::pair<ModuleDecl *, size_t>> path;
    llvm::DenseSet<const ModuleDecl *> onPath;
    auto enter = [&](ModuleDecl &module) {
      if (visited_.insert(&module).second) {
        path.emplace_back(&module, 0);
        onPath.insert(&module);
      }
    };
    for (enter(root); !path.empty();) {
      ModuleDecl &module = *path.back().first;
      size_t next = path.back().second++;
      if (next == module.imports.size()) {
        input_.program.decls.push_back(&module);
        onPath.erase(&module);
        path.pop_back();
        continue;
      }
      ModuleDecl::Import &import = module.imports[next];
      ModuleDecl *imported = find(import.name);
      if (imported && onPath.contains(imported)) {
        diagnostics_.report(Diag::BadImport, import.name.span,
                            "imports form a cycle: " + quoted(import.name.text()) + " needs " +
                                quoted(module.name.text()) + " in turn");
      } else if (imported) {
        import.module = imported;
        enter(*imported);
      }
    }
  }

  ModuleDecl *find(Name name) {
    if (name.text() == MainModule) {
      diagnostics_.report(Diag::BadImport, name.span,
                          "'Main' is the program, and cannot be imported");
      return nullptr;
    }
    if (auto known = byName_.find(name.identifier); known != byName_.end())
      return known->second;
    return byName_[name.identifier] = readImportFile(name);
  }

  ModuleDecl *readImportFile(Name name) {
    std::string fileName = (name.text() + ImportFileExtension).str();
    std::optional<std::string> path = findFile(fileName, input_.searchPaths);
    if (!path) {
      diagnostics_.report(Diag::MissingModule, name.span, quoted(name.text()), quoted(fileName))
          .help("give its source too, or compile it first and name its folder with -L");
      return nullptr;
    }
    llvm::Expected<std::string> bytes = readFile(*path);
    SourceFile *file = bytes ? input_.sources.add(*path, std::move(*bytes)) : nullptr;
    if (!file) {
      diagnostics_.report(Diag::CannotRead, name.span, quotedPath(*path),
                          bytes ? "it is too large" : llvm::toString(bytes.takeError()));
      return nullptr;
    }

    size_t errorsBefore = diagnostics_.errorCount();
    Vocabulary words = vocabulary(/*pedantic=*/false);
    TokenizedFile tokens = tokenize(*file, words, diagnostics_);
    ModuleDecl *module = parseImportFile({tokens, words, input_.program, diagnostics_});
    if (module && module->name.identifier != name.identifier)
      diagnostics_
          .report(Diag::BadImport, module->name.span,
                  quotedPath(*path) + " must describe " + quoted(name.text()) + ", but describes " +
                      quoted(module->name.text()))
          .note(name.span, "it is imported here");
    return diagnostics_.errorCount() == errorsBefore ? module : nullptr;
  }

  /// A module's symbols are external if it is in an object of its own, or such an object uses it.
  void markExports() {
    for (Decl *decl : llvm::reverse(input_.program.decls)) {
      auto &module = cast<ModuleDecl>(*decl);
      if (module.origin == Origin::CImportFile)
        module.linkage = Linkage::C;
      else if (module.origin == Origin::ImportFile ||
               (input_.compilesModulesApart && module.name.text() != MainModule))
        module.linkage = Linkage::External;
      for (const ModuleDecl::Import &import : module.imports)
        if (import.module && module.linkage != Linkage::Internal)
          import.module->linkage = Linkage::External;
    }
  }

  const ImportInput &input_;
  DiagnosticEngine &diagnostics_;
  /// Null for a module that could not be loaded.
  llvm::DenseMap<const Identifier *, ModuleDecl *> byName_;
  llvm::DenseSet<const ModuleDecl *> visited_;
};

} // namespace

void loadImports(const ImportInput &input) {
  ImportLoader(input).loadAll();
}

} // namespace pins::abba
