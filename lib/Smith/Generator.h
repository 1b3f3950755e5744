// Makes a whole random program, together with its output.

#pragma once

#include "Smith/Focus.h"
#include "Smith/Language.h"

namespace smith {

/// All that decides which program is made.
struct Request {
  const Language &language;
  const Focus &focus;
  uint64_t seed;
  /// The number of families of functions that `main` calls, one after another, or of groups of
  /// kernels.
  uint64_t size;
  bool hasExplicitZeros;
};

struct Sample {
  std::string source;
  std::string output;
};

Sample generate(const Request &request);

} // namespace smith
