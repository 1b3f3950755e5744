// How much stack the temporaries of a function take. The code generator allocates them, but the
// front end needs their total size to reject a function that is too large.

#pragma once

#include "pins/AST/Expr.h"

namespace pins {

/// Smaller temporaries are not counted. The limit on a function's storage leaves room for them.
constexpr uint64_t SmallestCountedTemporary = 16;

/// The total size of the stack slots in `function` that hold a copy, a list literal or the result
/// of a call. The function must be checked and free of errors. Nested functions are not included.
uint64_t temporaryBytesOf(const FunDecl &function);

} // namespace pins
