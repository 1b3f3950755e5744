// The entry point for libFuzzer.

#include "Readers.h"

#include "Languages/Pins23/TestCollection.h"

#include <cstdlib>

namespace pins::fuzz {

llvm::StringRef chosenReader() {
  const char *reader = std::getenv("PINS_FUZZ_READER");
  if (!reader)
    reportFault("set PINS_FUZZ_READER to a language's id, to abbadef or to tst");
  return reader;
}

static bool readSource(llvm::StringRef language, llvm::StringRef bytes) {
  FrontendOptions options;
  options.language = language;
  options.diagnostics.allWarnings = true;
  // The input must decide all, so that a finding can be replayed. Its length does for the options.
  options.diagnostics.pedantic = bytes.size() % 3 == 0;
  options.compilesModulesApart = bytes.size() % 2 == 0;
  options.needsEntry = bytes.size() % 5 == 0;
  Frontend frontend(options);
  frontend.addSource("input", bytes.str());
  if (!compile(frontend, options.compilesModulesApart))
    return false;
  rereadImportFiles(frontend.program());
  return true;
}

static bool readTests(llvm::StringRef bytes) {
  SourceManager sources;
  DiagnosticEngine diagnostics;
  pins23::readCollection(*sources.add("input.tst", bytes.str()), diagnostics);
  printAll(diagnostics, sources);
  return !diagnostics.hasErrors();
}

/// Returns whether the input is valid.
static bool read(llvm::StringRef bytes) {
  if (chosenReader() == "abbadef")
    return importSample(bytes);
  return chosenReader() == "tst" ? readTests(bytes) : readSource(chosenReader(), bytes);
}

} // namespace pins::fuzz

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name.
extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size) {
  constexpr int MayKeep = 0;
  constexpr int Discard = -1;
  bool isValid = pins::fuzz::read({data, size});
  return isValid || !std::getenv("PINS_FUZZ_KEEP_ONLY_VALID") ? MayKeep : Discard;
}
