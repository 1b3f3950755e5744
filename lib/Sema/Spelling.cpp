#include "Sema/Spelling.h"

#include <algorithm>

namespace pins {

/// Whether the names differ only in two swapped adjacent letters. Edit distance counts that as two
/// edits, but it is the commonest typo of all.
static bool differsBySwap(llvm::StringRef left, llvm::StringRef right) {
  if (left.size() != right.size() || left.size() < 3)
    return false;
  size_t first = std::ranges::mismatch(left, right).in1 - left.begin();
  return first + 1 < left.size() && left[first] == right[first + 1] &&
         left[first + 1] == right[first] && left.substr(first + 2) == right.substr(first + 2);
}

bool SpellingGuess::offer(llvm::StringRef candidate) {
  constexpr size_t LongestName = 64;
  if (distanceToBeat_ == 0 || typed_.size() > LongestName || candidate == typed_)
    return false;
  unsigned distance = differsBySwap(typed_, candidate)
                          ? 1
                          : typed_.edit_distance_insensitive(candidate, true, distanceToBeat_);
  if (distance >= distanceToBeat_)
    return false;
  distanceToBeat_ = distance;
  best_ = candidate;
  return true;
}

} // namespace pins
