// abba; docs/abba.md describes the language, and docs/modules.md its files.

#pragma once

#include "Languages/Language.h"

namespace pins::abba {

extern const Language language;

constexpr llvm::StringRef MainModule = "Main";
constexpr llvm::StringRef ImportFileExtension = ".abbadef";

Vocabulary vocabulary(bool pedantic);
size_t parse(const ParserInput &input);
/// Returns null if the file is too damaged to tell which module it describes.
ModuleDecl *parseImportFile(const ParserInput &input);
void loadImports(const ImportInput &input);
std::vector<std::string> listModules(const SourceFile &file);
void bindNames(Program &program, DiagnosticEngine &diagnostics);
Span visibilityOf(const Decl &decl, Span scope);
void check(const CheckerInput &input);

/// The text of a checked module's import file. `synthesizedTypes` are the declarations that the
/// checker added for the unnamed types of the module's constants.
std::string writeImportFile(const ModuleDecl &module,
                            llvm::ArrayRef<const TypeDecl *> synthesizedTypes);

} // namespace pins::abba
