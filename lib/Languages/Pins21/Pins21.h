// PINS'21; docs/pins21.md describes the language.

#pragma once

#include "Languages/Language.h"

namespace pins::pins21 {

extern const Language language;

Vocabulary vocabulary(bool pedantic);
size_t parse(const ParserInput &input);
void bindNames(Program &program, DiagnosticEngine &diagnostics);
void check(const CheckerInput &input);

/// Sends calls of `function` to the run-time library, if it declares a library function.
void bindToLibrary(FunDecl &function, DiagnosticEngine &diagnostics);
/// The declaration that gives a program the library function `name`; empty if there is none.
llvm::StringRef libraryDeclaration(llvm::StringRef name);

/// With --pedantic, `#{` starts only a line comment, so the rest of a block comment is parsed as
/// code. Adds a note that says so to the first error in each such comment.
void explainBlockComments(const CheckerInput &input);

} // namespace pins::pins21
