// How much stack the copies in a function take. The front end must know, to refuse a function that
// is too large, but it is the code generator that makes them.

#pragma once

#include "pins/AST/Expr.h"

namespace pins {

/// Smaller temporaries are not counted. The limit on a function's storage leaves room for them.
constexpr uint64_t SmallestCountedTemporary = 16;

/// The bytes of all slots that hold a copy, a list or the result of a call in `function`, which is
/// checked and free of errors. Functions inside it have slots of their own.
uint64_t temporaryBytesOf(const FunDecl &function);

} // namespace pins
