// What each language can express. The generator asks this, and never for the language's name.

#pragma once

#include "Smith/Program.h"

#include <algorithm>
#include <array>
#include <span>

namespace smith {

enum class ForLoop : uint8_t {
  None,
  /// It counts in an ordinary variable by any step, and evaluates its bound in every round.
  AnyStep,
  /// The same, but it only counts by one.
  ByOne,
  /// It counts by one in a new variable, which hides the old, and evaluates its bound once.
  OwnVariable,
};

struct Language {
  const char *name;
  const char *commentMark = "#";
  int integerBits;
  /// Without pointers, an ArrayPointer is only ever a parameter: an array passed by reference.
  bool hasPointers = true;
  bool hasPointerArithmetic = false;
  bool hasHeap = false;
  bool hasNestedFunctions = true;
  bool hasAssignmentInExpressions = false;
  bool hasParameterModes = false;
  ForLoop forLoop = ForLoop::None;
  bool hasForEachLoop = false;

  /// An assignment evaluates its value before its target.
  bool evaluatesValueFirst = false;
  bool hasShortCircuit = false;
  /// It has a division that rounds down, and its remainder has the sign of the divisor.
  bool hasFloorDivision = false;

  /// The value types that a variable may have.
  std::span<const Type> valueTypes{};
  /// The types besides integers and pointers that can be assigned, passed and returned whole.
  std::span<const Type> copiedTypes{};
  /// Otherwise programs have value types only under the focus on them.
  bool alwaysHasValues = false;
  bool comparesTexts = false;
  bool readsCharacters = false;
  /// Texts can be joined and changed, and numbers can be converted.
  bool buildsTexts = false;
  bool hasRealRemainder = false;
  const char *startingText = "";

  std::string (*print)(const Program &);

  bool copies(Type type) const { return std::ranges::count(copiedTypes, type) > 0; }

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
extern const Language Proteus;
extern const Language Abba;

inline constexpr std::array Languages{&Pins21, &Pins23, &Prev25, &Proteus, &Abba};

} // namespace smith
