// Hashes a value of any type to an integer, its *summary*, which can go into the checksum.

#pragma once

#include "Smith/Scope.h"

namespace smith {

/// Adds the functions that `summaryOf` calls to the program.
void defineSummaries(Program &program, Context &context);

/// An integer that depends on all of `value`. Where the type cannot be copied, `value` must be a
/// place without side effects.
Expr summaryOf(const Context &context, const Expr &value);

} // namespace smith
