// Makes a miniature as small as it can be while a compiler still gets it wrong.

#pragma once

#include "Smith/Miniatures/Miniature.h"

#include <set>

namespace smith {

/// Proposes smaller programs; the caller tries them and says which one to keep. Each is edited as a
/// tree and audited anew, so none strays into what is undefined.
class Shrinker {
public:
  Shrinker(Miniature start, const Rules &rules);

  const Miniature &best() const { return best_; }
  /// The next few candidates, each one edit away from `best`. Empty when no edit is left to try.
  std::vector<Miniature> propose(size_t most);
  /// Makes the candidate at `position` of the last proposal the best.
  void accept(Miniature candidate, size_t position);

private:
  Miniature best_;
  const Rules &rules_;
  /// Edits are numbered. After a success the search goes on from the same number, since the edits
  /// before it have just failed, and starts over only at the end.
  size_t nextEdit_ = 0;
  bool hasShrunkInThisRound_ = false;
  /// The number and the text of each candidate of the last proposal.
  std::vector<size_t> proposedEdits_;
  std::vector<std::vector<std::string>> proposed_;
  /// The candidates that were tried in vain.
  std::set<std::vector<std::string>> refused_;
};

} // namespace smith
