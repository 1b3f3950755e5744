// Makes a whole random program, together with its output.

#pragma once

#include "Language.h"

namespace smith {

struct Sample {
  std::string source;
  std::string output;
};

/// `size` is the number of families of functions that `main` calls, one after another.
Sample generate(const Language &language, uint64_t seed, uint64_t size);

} // namespace smith
