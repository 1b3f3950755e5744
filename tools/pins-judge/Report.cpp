#include "Report.h"

#include <map>

namespace pins::judge {

std::vector<Score> Report::scores() const {
  std::map<Phase, Score> byPhase;
  for (const Outcome &outcome : outcomes) {
    if (outcome.test.isOpen || outcome.behaviour == Behaviour::RanOutOfMemory)
      continue;
    Score &score = byPhase.try_emplace(outcome.test.phase, Score{outcome.test.phase}).first->second;
    score.passed += outcome.verdict == Verdict::Passed;
    ++score.total;
  }
  if (search && search->tried > 0)
    byPhase[Phase::Random] = {Phase::Random, search->tried - search->failed, search->tried};

  std::vector<Score> ordered;
  ordered.reserve(byPhase.size());
  for (const auto &[phase, score] : byPhase)
    ordered.push_back(score);
  return ordered;
}

int Report::status() const {
  if (!error.empty())
    return 2;
  return findings.empty() ? 0 : 1;
}

} // namespace pins::judge
