// PREV'25; docs/prev25.md describes the language.

#pragma once

#include "Languages/Language.h"

namespace pins::prev25 {

extern const Language language;

constexpr llvm::StringRef MainDeclaration = "fun main() : int = return 0";

size_t parse(const ParserInput &input);
void bindNames(Program &program, DiagnosticEngine &diagnostics);
void check(const CheckerInput &input);

/// The run-time routine for the library function `name`, or null. For `random` and `exit`, the
/// number of arguments chooses among several.
const Routine *libraryRoutine(llvm::StringRef name, size_t argumentCount);
/// The usual declaration of a library function; empty if there is none of that name.
llvm::StringRef libraryDeclaration(llvm::StringRef name);

} // namespace pins::prev25
