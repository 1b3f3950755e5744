// Gives tests to the compiler, and decides whether it passed them.

#pragma once

#include "Compiler.h"
#include "Habits.h"
#include "Progress.h"

namespace pins::judge {

class Examiner {
public:
  Examiner(Compiler &compiler, const Habits &habits, Progress &progress)
      : compiler_(compiler), habits_(habits), progress_(progress) {}

  Outcome examine(const Test &test) const;
  /// Uses all cores. If `activity` is not empty, progress is shown under that name.
  std::vector<Outcome> examineAll(llvm::ArrayRef<Test> tests,
                                  const std::string &activity = "") const;

  /// Repeats failed tests with nothing beside them. A compiler that writes to a fixed file name
  /// gets in its own way, and then nothing runs in parallel any more.
  void confirm(llvm::MutableArrayRef<Outcome> outcomes);
  bool hasGivenUpParallelRuns() const { return hasGivenUpParallelRuns_; }

  const Habits &habits() const { return habits_; }
  unsigned jobs() const { return compiler_.jobs; }

private:
  Behaviour behaviourIn(const ProcessResult &run, const Test &test) const;
  std::string describe(const ProcessResult &run, Behaviour behaviour) const;
  void judgeInvalid(Outcome &outcome, const ProcessResult &run) const;
  void judgeResult(Outcome &outcome, const ProcessResult &run) const;
  void judgeOutput(Outcome &outcome, const ProcessResult &run, llvm::StringRef expected) const;

  Compiler &compiler_;
  const Habits &habits_;
  Progress &progress_;
  bool hasGivenUpParallelRuns_ = false;
};

} // namespace pins::judge
