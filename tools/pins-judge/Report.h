// All that a run has found, and the three ways to write it.

#pragma once

#include "Causes.h"
#include "RandomSearch.h"

namespace pins::judge {

struct Score {
  Phase phase;
  size_t passed = 0;
  size_t total = 0;
};

struct Report {
  /// As in --lang.
  std::string language;
  std::vector<std::string> learnt;
  /// Of every test but the random programs that passed.
  std::vector<Outcome> outcomes;
  std::vector<Finding> findings;
  std::vector<Finding> remarks;
  /// Nothing if random programs had no part in the run.
  std::optional<SearchResult> search;
  /// Why the compiler could not be judged; otherwise empty.
  std::string error;

  /// One for each phase that had tests. What the definition leaves open does not count.
  std::vector<Score> scores() const;
  /// The exit status of pins-judge.
  int status() const;
};

/// Leaves out what was learnt, which is shown as soon as it is known.
std::string formatText(const Report &report);
std::string formatJson(const Report &report);
std::string formatJUnit(const Report &report);

/// The lines of the text report that follow a finding's title.
std::string formatDetails(const Finding &finding);

} // namespace pins::judge
