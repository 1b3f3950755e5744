// Guesses which name a misspelt one was meant to be.

#pragma once

#include "llvm/ADT/StringRef.h"

namespace pins {

/// Finds the candidate that is closest to the typed name, by edit distance. Call `offer` for each
/// candidate; the first one wins a tie.
class SpellingGuess {
public:
  /// Up to a third of the letters may be wrong. A difference in case alone costs nothing.
  explicit SpellingGuess(llvm::StringRef typed)
      : typed_(typed), distanceToBeat_(static_cast<unsigned>(typed.size() / 3) + 1) {}

  /// Returns whether `candidate` is the best so far.
  bool offer(llvm::StringRef candidate);
  /// Empty if nothing came close.
  llvm::StringRef best() const { return best_; }

private:
  llvm::StringRef typed_;
  llvm::StringRef best_;
  unsigned distanceToBeat_;
};

} // namespace pins
