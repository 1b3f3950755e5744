// The course's `.tst` files: programs, each with what the compiler should make of it.

#pragma once

#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

#include <string>
#include <vector>

namespace pins::pins23 {

struct CollectedTest {
  std::string name;
  /// The `!code:` line.
  Span span;
  std::string program;
  /// The test passes if any one of these matches. Each is the output without its last line end or,
  /// with `expectsFailure`, an exit status other than 0.
  std::vector<std::string> expectations;
  /// The test has `!failure:` in the place of `!expected:`.
  bool expectsFailure = false;
};

struct TestCollection {
  std::vector<std::string> compilerFlags;
  std::vector<CollectedTest> tests;
};

/// Stops at the first mistake, and reports it.
TestCollection readCollection(const SourceFile &file, DiagnosticEngine &diagnostics);

/// Splits at LF, CRLF and CR. A last line end starts no further line.
std::vector<llvm::StringRef> splitLines(llvm::StringRef text);

} // namespace pins::pins23
