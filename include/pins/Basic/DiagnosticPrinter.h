// Writes diagnostics to a stream that the caller chooses.

#pragma once

#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

#include "llvm/Support/raw_ostream.h"

namespace pins {

/// Writes `FILE:LINE:COLUMN: error: ...` with the marked source line, the notes and the help. A
/// diagnostic without a source location starts with the name `tool` instead.
void printDiagnostic(llvm::raw_ostream &out, const Diagnostic &diagnostic,
                     const SourceManager &sources, llvm::StringRef tool = "pinsc",
                     bool inColor = false);

/// Writes one line of JSON, in the format of docs/diagnostics.md.
void printDiagnosticAsJson(llvm::raw_ostream &out, const Diagnostic &diagnostic,
                           const SourceManager &sources);

} // namespace pins
