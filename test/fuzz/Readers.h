// The readers of input that libFuzzer drives. Each aborts if it finds a fault of its own.

#pragma once

#include "pins/Frontend/Frontend.h"

namespace pins::fuzz {

/// What the bytes are taken for: a language's id, "abbadef" or "tst". run_fuzzers.py sets it.
llvm::StringRef chosenReader();

/// Runs a front end that has its sources. If they check, prints the trees, lowers them and verifies
/// the IR. Returns whether they check.
bool compile(Frontend &frontend, bool lowersModulesApart = false);

/// Takes `bytes` for the import file of a module named Sample, and compiles a program that uses it.
/// Returns whether that program checks.
bool importSample(llvm::StringRef bytes);

/// Each module's import file must read back as the module that it was written from.
void rereadImportFiles(const Program &program);

void printAll(const DiagnosticEngine &diagnostics, const SourceManager &sources);

[[noreturn]] void reportFault(const llvm::Twine &what);

} // namespace pins::fuzz
