// Finds the module that each import names, and sorts the modules so that each follows its imports.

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
    takeSourceModules();
    // The list grows during the loop if an import is found in a source from `addSuppliedFile`.
    for (size_t index = 0; index < sourceModules_.size(); ++index) // NOLINT(modernize-loop-convert)
      visit(*sourceModules_[index]);
    markExports();
    input_.program.decls = std::move(ordered_);
  }

private:
  /// Takes over the modules that the parser has just added to the program.
  void takeSourceModules() {
    for (Decl *module : std::exchange(input_.program.decls, {}))
      addSourceModule(cast<ModuleDecl>(*module));
  }

  void addSourceModule(ModuleDecl &module) {
    sourceModules_.push_back(&module);
    ModuleDecl *&first = byName_[module.name.identifier];
    if (!first)
      first = &module;
    else
      diagnostics_
          .report(Diag::DuplicateName, module.name.span, quoted(module.name.text()), "program")
          .note(first->name.span, "it is first declared here");
  }

  /// A depth-first search with an explicit stack, since a chain of imports can be of any length.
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
        ordered_.push_back(&module);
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
    ModuleDecl *module = load(name);
    return byName_[name.identifier] = module;
  }

  ModuleDecl *load(Name name) {
    SourceFile *file = input_.addSuppliedFile(name.text());
    if (file && !file->name().ends_with(ImportFileExtension))
      return readSource(*file, name);
    if (!file)
      file = addImportFileFromDisk(name);
    return file ? readImportFile(*file, name) : nullptr;
  }

  ModuleDecl *readSource(SourceFile &file, Name name) {
    size_t errorsBefore = diagnostics_.errorCount();
    parse({input_.tokenize(file), vocabulary_, input_.program, diagnostics_});
    takeSourceModules();
    ModuleDecl *module = byName_.lookup(name.identifier);
    if (!module && diagnostics_.errorCount() == errorsBefore)
      diagnostics_.report(Diag::BadImport, name.span,
                          quotedPath(file.name()) + " does not declare " + quoted(name.text()));
    return module;
  }

  SourceFile *addImportFileFromDisk(Name name) {
    std::string fileName = (name.text() + ImportFileExtension).str();
    std::optional<std::string> path = findFile(fileName, input_.searchPaths);
    if (!path) {
      diagnostics_.report(Diag::MissingModule, name.span, quoted(name.text()), quoted(fileName))
          .help("give its source too, or compile it first and name its folder with -L");
      return nullptr;
    }
    llvm::Expected<std::string> bytes = readFile(*path);
    SourceFile *file = bytes ? input_.sources.add(*path, std::move(*bytes)) : nullptr;
    if (!file)
      diagnostics_.report(Diag::CannotRead, name.span, quotedPath(*path),
                          bytes ? "it is too large" : llvm::toString(bytes.takeError()));
    return file;
  }

  ModuleDecl *readImportFile(SourceFile &file, Name name) {
    size_t errorsBefore = diagnostics_.errorCount();
    ModuleDecl *module =
        parseImportFile({input_.tokenize(file), vocabulary_, input_.program, diagnostics_});
    if (module && module->name.identifier != name.identifier)
      diagnostics_
          .report(Diag::BadImport, module->name.span,
                  quotedPath(file.name()) + " must describe " + quoted(name.text()) +
                      ", but describes " + quoted(module->name.text()))
          .note(name.span, "it is imported here");
    return diagnostics_.errorCount() == errorsBefore ? module : nullptr;
  }

  /// A module's symbols are external if it has an object file of its own, or if a module that has
  /// one imports it, directly or not.
  void markExports() {
    for (Decl *decl : llvm::reverse(ordered_)) {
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
  const Vocabulary vocabulary_ = vocabulary(/*pedantic=*/false);
  std::vector<ModuleDecl *> sourceModules_;
  /// Each module stands after those that it imports.
  std::vector<Decl *> ordered_;
  /// Null for a module that could not be loaded.
  llvm::DenseMap<const Identifier *, ModuleDecl *> byName_;
  llvm::DenseSet<const ModuleDecl *> visited_;
};

} // namespace

void loadImports(const ImportInput &input) {
  ImportLoader(input).loadAll();
}

std::vector<std::string> listModules(const SourceFile &file) {
  DiagnosticEngine ignored;
  std::vector<Token> tokens = tokenize(file, vocabulary(/*pedantic=*/false), ignored).tokens;
  std::vector<std::string> names;
  if (tokens.front().kind == TokenKind::KwExtern)
    return names;
  for (auto [keyword, name] : llvm::zip(tokens, llvm::drop_begin(tokens)))
    if (keyword.kind == TokenKind::KwModule && name.kind == TokenKind::Word)
      names.push_back(latin1ToUtf8(file.text(name.span)));
  return names;
}

} // namespace pins::abba
