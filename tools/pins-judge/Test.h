// A program to try on the compiler, and what came of it.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <array>
#include <optional>
#include <stdexcept>
#include <string>

namespace pins::judge {

/// Ends the run with status 2. Its text says why.
struct CannotJudge : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The phases of a course, and then the two other sources of tests.
enum class Phase : uint8_t { Tokens, Syntax, Names, Types, Frames, Running, Random, Own };

constexpr std::array<llvm::StringRef, 8> PhaseNames = {"tokens", "syntax",  "names",  "types",
                                                       "frames", "running", "random", "own"};

inline llvm::StringRef nameOf(Phase phase) {
  return PhaseNames[static_cast<size_t>(phase)];
}

struct Test {
  std::string name;
  Phase phase = Phase::Running;
  /// The rule in plain words.
  std::string statement;
  /// Where the language's definition has it.
  std::string rule;
  /// The definition leaves the matter open, so a failure is only a remark.
  bool isOpen = false;
  std::string program;
  bool isValid = true;
  /// What `main` of a valid program returns.
  int64_t result = 0;

  /// Tests of one topic are likely to fail for one reason. A topic may name a `smith::Feature`.
  std::string topic;
  /// A regular expression for other programs that depend on this rule, or empty.
  std::string sign;
  /// If the test of this name fails too, the cause is taken to be the same.
  std::string after;
  /// The test is left out for a compiler that passes the probe of this name.
  std::string unless;

  /// These are for a user's own test, which is judged by its output and not by `result`.
  std::optional<std::string> output;
  std::string path;
  std::string inputPath;
};

/// What a compiler did with a program.
enum class Behaviour : uint8_t {
  Answered,
  /// It neither refused the program nor showed a result.
  Accepted,
  Refused,
  Crashed,
  Hung,
  Flooded,
  RanOutOfMemory,
};

enum class Verdict : uint8_t {
  Passed,
  Failed,
  /// Something is worth saying, but the definition is not broken.
  Remarked,
};

struct Outcome {
  Test test;
  /// The program as the compiler got it, with whatever makes its result visible.
  std::string source;
  Behaviour behaviour = Behaviour::Accepted;
  Verdict verdict = Verdict::Passed;
  /// Completes "the compiler ...", as in "refuses a valid program".
  std::string complaint;
  std::string expected;
  std::string actual;
  /// Two crashes that have the same one happened in the same place. Empty if there was none.
  std::string crashSignature;

  bool hasFailed() const { return verdict == Verdict::Failed; }
};

} // namespace pins::judge
