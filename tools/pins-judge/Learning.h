// Learns a compiler's habits from a few probes.

#pragma once

#include "Compiler.h"
#include "Habits.h"
#include "Ladder.h"

namespace pins::judge {

struct Lessons {
  Habits habits;
  /// The same in words, as whole sentences.
  std::vector<std::string> sentences;
  /// How long the compiler takes for a trivial program.
  double secondsPerRun = 0;
};

/// Uses no probe beyond the phase `last`. Throws `CannotJudge` if the compiler does not work.
Lessons learn(const Compiler &compiler, const Ladder &ladder, Phase last);

} // namespace pins::judge
