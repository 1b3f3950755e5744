// PINS'23; docs/pins23.md describes the language.

#pragma once

#include "Languages/Language.h"

namespace pins::pins23 {

extern const Language language;

Vocabulary vocabulary(bool pedantic);
size_t parse(const ParserInput &input);
void bindNames(Program &program, DiagnosticEngine &diagnostics);
void check(const CheckerInput &input);

/// Sets the `resultPassing` of `functions`, which must be all the functions that return an array.
/// The program must be free of errors.
void chooseResultPassing(llvm::ArrayRef<FunDecl *> functions);

} // namespace pins::pins23
