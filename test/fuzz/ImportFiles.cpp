// Drives the reader of abba's import files.

#include "Readers.h"

#include "Languages/Abba/Abba.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::dyn_cast;
using llvm::formatv;
using llvm::StringRef;

namespace pins::fuzz {
namespace {

/// Import files in memory.
class ImportFolder {
public:
  void add(StringRef module, StringRef bytes) { files_[module] = bytes; }

  /// A front end for a program that imports `modules` and has `declarations`.
  std::unique_ptr<Frontend> importerOf(StringRef modules, StringRef declarations = "") const {
    FrontendOptions options;
    options.language = "abba";
    options.supplyImport = [this](StringRef module) -> std::optional<SuppliedFile> {
      if (!files_.contains(module))
        return std::nullopt;
      return SuppliedFile{(module + abba::ImportFileExtension).str(), files_.at(module)};
    };
    auto frontend = std::make_unique<Frontend>(options);
    frontend->addSource("importer",
                        formatv("module Main is import {0};\n{1}end Main.", modules, declarations));
    return frontend;
  }

private:
  llvm::StringMap<std::string> files_;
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
  folder.add("Sample", bytes);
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
  ImportFolder folder;
  for (const Decl *decl : program.decls) {
    const auto *module = dyn_cast<ModuleDecl>(decl);
    if (!module || module->name.text() == abba::MainModule)
      continue;
    folder.add(module->name.text(), module->interface);
    std::unique_ptr<Frontend> importer = folder.importerOf(module->name.text());
    if (!importer->run())
      reportFault("this import file is refused:\n" + module->interface);
    if (importedBy(*importer).interface != module->interface)
      reportFault("this import file:\n" + module->interface + "reads back as:\n" +
                  importedBy(*importer).interface);
  }
}

} // namespace pins::fuzz
