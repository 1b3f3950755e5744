// For compilers whose variables and heap blocks do not start as zero.

#pragma once

#include "Smith/Scope.h"

namespace smith {

/// Makes the program zero its variables and heap blocks itself. What it prints stays the same.
void addExplicitZeros(Program &program, const Context &context);

} // namespace smith
