// Loops from textbook algorithms: sieves, triangular nests, stencils, table filling and sorting.
//
// Optimisers treat these shapes specially, and loops of random statements never have them. Every
// bound is a variable whose value the optimiser cannot know.

#pragma once

#include "Smith/Scope.h"

namespace smith {

/// How many spare counters `textbookLoop` needs in its scope.
constexpr size_t TextbookCounters = 3;

Block textbookLoop(Context &context, const Scope &scope);

} // namespace smith
