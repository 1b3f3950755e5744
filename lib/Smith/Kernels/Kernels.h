// *Kernels*: small functions in the shapes that an optimiser rewrites, such as searches, sorts and
// products of matrices. Their bounds, tests and data vary, so that each rewrite meets both the
// cases at its edges and those that it must leave alone.

#pragma once

#include "Smith/Scope.h"

namespace smith {

/// An array must be about this long before it pays to give it smaller elements.
constexpr int64_t KernelArrayLength = 8192;

/// Adds a few kernels for each step of `size`, and returns the statements that call them.
Block addKernels(Program &program, Context &context, uint64_t size);

} // namespace smith
