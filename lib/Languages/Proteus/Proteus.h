// PROTEUS; docs/proteus.md describes the language.

#pragma once

#include "Languages/Language.h"

namespace pins::proteus {

extern const Language language;

size_t parse(const ParserInput &input);
void bindNames(Program &program, DiagnosticEngine &diagnostics);
void check(const CheckerInput &input);

} // namespace pins::proteus
