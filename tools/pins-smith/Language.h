// What each language can express. The generator asks this, and never for the language's name.

#pragma once

#include "Program.h"

namespace smith {

struct Language {
  const char *name;
  int integerBits;
  /// Without pointers, an ArrayPointer is only ever a parameter: an array passed by reference.
  bool hasPointers;
  bool hasAssignmentInExpressions;
  bool hasForLoop;
  std::string (*print)(const Program &);

  int64_t largest() const { return INT64_MAX >> (64 - integerBits); }
  int64_t smallest() const { return -largest() - 1; }

  /// The integer of this language that has the same low bits.
  int64_t wrap(uint64_t bits) const {
    int unused = 64 - integerBits;
    return static_cast<int64_t>(bits << unused) >> unused;
  }
};

extern const Language Pins21;
extern const Language Pins23;
extern const Language Prev25;

} // namespace smith
