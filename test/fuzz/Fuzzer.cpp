// The entry point for libFuzzer. PINS_FUZZ_READER says what the bytes are taken for: a language's
// id, "abbadef" or "tst". run_fuzzers.py sets it.

#include "AST/TreePrinter.h"
#include "Basic/Files.h"
#include "CodeGen/Frames.h"
#include "CodeGen/Lowering.h"
#include "Languages/Pins23/TestCollection.h"
#include "pins/Basic/DiagnosticPrinter.h"
#include "pins/Frontend/Frontend.h"

#include "llvm/IR/Verifier.h"

#include <cstdlib>

using namespace pins;

namespace {

void printAll(const DiagnosticEngine &diagnostics, const SourceManager &sources) {
  for (const Diagnostic &diagnostic : diagnostics.sorted()) {
    printDiagnostic(llvm::nulls(), diagnostic, sources);
    printDiagnosticAsJson(llvm::nulls(), diagnostic, sources);
  }
}

/// Lowers once plainly, and once with all that can be switched on.
void lowerAndVerify(Frontend &frontend) {
  for (bool hasExtras : {false, true}) {
    LoweringOptions options;
    options.triple = "x86_64-linux-gnu";
    options.optimize = options.checks = options.debugInfo = hasExtras;
    const Program &program = frontend.program();
    auto module =
        lower(program, program.decls, frontend.sources(), options, frontend.diagnostics());
    if (!frontend.diagnostics().hasErrors() && llvm::verifyModule(**module, &llvm::errs()))
      std::abort();
  }
}

void compile(llvm::StringRef language, llvm::StringRef source) {
  FrontendOptions options;
  options.language = language;
  options.diagnostics.allWarnings = true;
  Frontend frontend(options);
  frontend.addSource("input", source.str());
  if (frontend.run()) {
    printTree(llvm::nulls(), frontend.program(), frontend.sources());
    printFrames(llvm::nulls(), frontend.program());
    lowerAndVerify(frontend);
  }
  printAll(frontend.diagnostics(), frontend.sources());
}

/// Import files are only ever read from disk, so this one goes into the working directory.
void importModule(llvm::StringRef bytes) {
  llvm::cantFail(writeFile("Sample.abbadef", bytes, /*isExecutable=*/false));
  compile("abba", "module Main is import Sample; end Main.");
}

void readTests(llvm::StringRef bytes) {
  SourceManager sources;
  DiagnosticEngine diagnostics;
  pins23::readCollection(*sources.add("input.tst", bytes.str()), diagnostics);
  printAll(diagnostics, sources);
}

} // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  llvm::StringRef reader = std::getenv("PINS_FUZZ_READER");
  llvm::StringRef bytes(data, size);
  if (reader == "abbadef")
    importModule(bytes);
  else if (reader == "tst")
    readTests(bytes);
  else
    compile(reader, bytes);
  return 0;
}
