// Groups failed tests, so that one fault is reported once.

#pragma once

#include "Test.h"

#include <vector>

namespace pins::judge {

struct Finding {
  Outcome outcome;
  /// Other failed tests that probably have the same cause.
  std::vector<Outcome> echoes{};
  /// Failed tests of the same phase with other causes, for which the report had no room.
  std::vector<Outcome> overflow{};
  /// Where the program is saved, and the command that repeats the run.
  std::string path{};
  std::string command{};

  std::string title() const;
};

/// Whether `program` depends on the rule that `failure` is about, as far as its text tells.
bool bearsSignOf(const Outcome &failure, llvm::StringRef program);

/// Whether the fault behind `cause` would explain `other` too.
bool explains(const Outcome &cause, const Outcome &other);

/// Groups the outcomes that have this verdict. The groups are in the order of the outcomes.
std::vector<Finding> groupByCause(const std::vector<Outcome> &outcomes, Verdict verdict);

/// A longer report would not be read. Moves findings into the `overflow` of the one before them in
/// their phase: first those about invalid programs, and from the last phase back.
void limitFindings(std::vector<Finding> &findings);

} // namespace pins::judge
