// Drives the reader of abba's import files, which are only ever read from disk.

#include "Readers.h"

#include "Basic/Files.h"
#include "Languages/Abba/Abba.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::dyn_cast;
using llvm::formatv;
using llvm::StringRef;

namespace pins::fuzz {
namespace {

/// A temporary folder of import files.
class ImportFolder {
public:
  ImportFolder() {
    if (std::error_code error = llvm::sys::fs::createUniqueDirectory("pins-fuzzer", path_))
      reportFault("cannot make a temporary folder: " + error.message());
  }
  ImportFolder(const ImportFolder &) = delete;
  ImportFolder &operator=(const ImportFolder &) = delete;
  ~ImportFolder() { (void)llvm::sys::fs::remove_directories(path_); }

  /// Fails if the name is too long for a file.
  llvm::Error add(StringRef module, StringRef bytes) const {
    return createFile((path_ + "/" + module + abba::ImportFileExtension).str(), bytes,
                      llvm::sys::fs::owner_all);
  }

  /// A front end for a program that imports `modules` and has `declarations`.
  std::unique_ptr<Frontend> importerOf(StringRef modules, StringRef declarations = "") const {
    FrontendOptions options;
    options.language = "abba";
    options.importPaths = {std::string(path_)};
    auto frontend = std::make_unique<Frontend>(options);
    frontend->addSource("importer",
                        formatv("module Main is import {0};\n{1}end Main.", modules, declarations));
    return frontend;
  }

private:
  llvm::SmallString<128> path_;
};

/// Only a type's definition can spell out a record, a vector or a container.
std::string spell(const Type *type) {
  if (const auto *pointer = dyn_cast<PointerType>(type))
    return spell(pointer->target) + " pointer";
  if (const auto *named = dyn_cast<NamedType>(type))
    return named->decl->symbol->text.str();
  return llvm::cast<PrimitiveType>(type)->name.str();
}

std::string writeCall(const FunDecl &routine, std::string call) {
  std::string variables;
  std::vector<std::string> arguments;
  for (const VarDecl *parameter : routine.parameters) {
    arguments.push_back(formatv("a{0}", arguments.size()));
    variables += formatv("{0} : {1}; ", arguments.back(), spell(parameter->type));
  }
  if (!arguments.empty())
    call += "(" + llvm::join(arguments, ", ") + ")";
  if (routine.resultType()->isVoid())
    return formatv("with {0}unused : int; do {1};", variables, call);
  return formatv("with {0}result : {1}; do result <- {2};", variables, spell(routine.resultType()),
                 call);
}

std::string writeUse(const Decl &member) {
  std::string name = "Sample." + member.name.text().str();
  if (const auto *routine = dyn_cast<FunDecl>(&member))
    return writeCall(*routine, name);
  if (llvm::isa<TypeDecl>(member))
    return formatv("with a, b : {0}; do a <- b;", name);
  return formatv("with a : {0}; do a <- {1};", spell(member.type), name);
}

/// A procedure for each member, since only what a program uses of a module is lowered.
std::string writeUses(const ModuleDecl &sample) {
  std::string procedures;
  for (auto [number, member] : llvm::enumerate(sample.members()))
    procedures += formatv("procedure use{0} := {1} end;\n", number, writeUse(*member));
  return procedures;
}

/// The module that the program's last module, which is Main, imports.
const ModuleDecl &importedBy(const Frontend &importer) {
  return *llvm::cast<ModuleDecl>(importer.program().decls.back())->imports.front().module;
}

} // namespace

bool importSample(StringRef bytes) {
  ImportFolder folder;
  llvm::cantFail(folder.add("Sample", bytes));
  std::unique_ptr<Frontend> importer = folder.importerOf("Sample");
  if (!compile(*importer))
    return false;
  rereadImportFiles(importer->program());
  // The members' types may be those of any module that Sample leads to.
  std::vector<StringRef> modules;
  for (const Decl *module : llvm::drop_end(importer->program().decls))
    modules.push_back(module->name.text());
  return compile(*folder.importerOf(llvm::join(modules, ", "), writeUses(importedBy(*importer))));
}

void rereadImportFiles(const Program &program) {
  // Modules stand after those that they import, so the folder always has what is needed.
  std::optional<ImportFolder> folder;
  for (const Decl *decl : program.decls) {
    const auto *module = dyn_cast<ModuleDecl>(decl);
    if (!module || module->name.text() == abba::MainModule)
      continue;
    if (!folder)
      folder.emplace();
    if (llvm::errorToBool(folder->add(module->name.text(), module->interface)))
      return;
    std::unique_ptr<Frontend> importer = folder->importerOf(module->name.text());
    if (!importer->run())
      reportFault("this import file is refused:\n" + module->interface);
    if (importedBy(*importer).interface != module->interface)
      reportFault("this import file:\n" + module->interface + "reads back as:\n" +
                  importedBy(*importer).interface);
  }
}

} // namespace pins::fuzz
