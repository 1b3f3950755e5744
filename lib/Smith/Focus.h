// The probabilities of the generator's choices. A compiler bug that needs two rare features at once
// is found far sooner by programs that are full of both, so a *focus* raises a few related
// probabilities together.
//
// Users keep seeds, and a seed must go on giving the same program. So never change these numbers:
// add a focus. A chance of 0 draws no random number, so a new field that is 0 by default leaves the
// programs of the existing focuses unchanged.

#pragma once

#include <array>
#include <cstdint>

namespace smith {

/// Plain `int`s are chances in percent.
struct Focus {
  const char *name = "none";

  int conditionStatement = 0;
  int edgeDivision = 0;
  int negation = 10;
  int logicalOperator = 25;

  int pointerParameter = 25;
  int arrayParameter = 20;
  int localArray = 25;
  int heapArray = 15;
  int localPointer = 30;
  int pointerAssignment = 12;
  int pointerAsPlace = 25;
  int variableAsPlace = 60;

  /// How many nested functions one family (see `Functions::makeFamily`) may have.
  int64_t fewestNested = 2;
  int64_t mostNested = 4;
  int extraChild = 0;
  int hiddenName = 15;
  int distantCall = 40;
  int recursion = 40;

  int textbookLoop = 0;
  /// The chance that an expression, a statement or a declaration uses a value type (see `Type`).
  int value = 0;
  /// The program is made of kernels (see Kernels/Kernels.h), and not of families.
  bool hasKernels = false;
};

constexpr std::array Focuses = {
    Focus{},
    Focus{.name = "operators",
          .conditionStatement = 30,
          .edgeDivision = 25,
          .negation = 25,
          .logicalOperator = 50},
    Focus{.name = "pointers",
          .pointerParameter = 40,
          .arrayParameter = 70,
          .localArray = 60,
          .heapArray = 45,
          .localPointer = 70,
          .pointerAssignment = 25,
          .pointerAsPlace = 40,
          .variableAsPlace = 30},
    Focus{.name = "nesting",
          .fewestNested = 4,
          .mostNested = 6,
          .extraChild = 25,
          .hiddenName = 30,
          .distantCall = 60,
          .recursion = 70},
    Focus{.name = "loops", .fewestNested = 1, .mostNested = 2, .textbookLoop = 80},
    Focus{.name = "values", .fewestNested = 3, .mostNested = 6, .extraChild = 25, .value = 50},
    Focus{.name = "optimiser", .hasKernels = true},
};

} // namespace smith
