// Looks for faults that the ladder missed, with random programs that it then shrinks.

#pragma once

#include "Examiner.h"

#include "Smith/Language.h"

namespace pins::judge {

struct SearchResult {
  size_t tried = 0;
  size_t failed = 0;
  /// The shrunk failures, one for each cause.
  std::vector<Outcome> failures;
  /// The features that the programs did without, since the compiler failed a test of them.
  std::vector<std::string> avoidedFeatures;
};

/// `ladder` has the outcomes of the ladder's tests. The search takes at most about `seconds`.
SearchResult searchRandomly(const smith::Language &language, llvm::ArrayRef<Outcome> ladder,
                            Examiner &examiner, Progress &progress, double seconds);

} // namespace pins::judge
