// What each language can express. The generator tests these properties, never the language's name.

#pragma once

#include "Smith/Program.h"

#include <algorithm>
#include <array>
#include <span>

namespace smith {

enum class ForLoop : uint8_t {
  None,
  /// The loop counts in an ordinary variable by any step, and evaluates its bound every time.
  AnyStep,
  /// Like AnyStep, but the step is always 1.
  ByOne,
  /// The loop declares its own counter, counts by 1, and evaluates its bound once.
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
  /// The language has a division that rounds down, and a remainder with the sign of the divisor.
  bool hasFloorDivision = false;

  /// The value types that a variable may have.
  std::span<const Type> valueTypes{};
  /// The types besides integers and pointers that can be assigned, passed and returned whole.
  std::span<const Type> copiedTypes{};
  /// If false, programs use value types only with --focus=values.
  bool alwaysHasValues = false;
  bool comparesTexts = false;
  bool readsCharacters = false;
  /// Texts can be joined and changed, and numbers can be converted.
  bool buildsTexts = false;
  bool hasRealRemainder = false;
  const char *startingText = "";

  /// Every function has at least one.
  bool needsParameter = false;

  std::string (*print)(const Program &);
  /// Only the program's own declarations, each with its separator. Null for a language that has no
  /// miniatures.
  std::vector<std::string> (*printDeclarations)(const Program &) = nullptr;

  bool copies(Type type) const { return std::ranges::count(copiedTypes, type) > 0; }

  int64_t largest() const { return INT64_MAX >> (64 - integerBits); }
  int64_t smallest() const { return -largest() - 1; }

  /// Truncates `bits` to the language's integer width, and sign-extends the result.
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
