// Loops as textbooks have them: sieves, triangular nests, stencils, tables and sorting.
//
// Optimisers have special treatment for these shapes, which loops of random statements never meet.
// Every bound is a variable whose value the optimiser cannot know.

#pragma once

#include "Smith/Scope.h"

namespace smith {

/// How many spare counters such a nest needs.
constexpr size_t TextbookCounters = 3;

Block textbookLoop(Context &context, const Scope &scope);

} // namespace smith
