// Which pointer another one was computed from.
//
// These languages have no pointer arithmetic, so programs go through an integer:
//
//     ((p : int) + 8 * i : ^int)^
//
// --checks holds such an access against the block of `p`, its *origin*. That catches an index which
// lands in another block, and lets a loop look its block up only once.

#pragma once

#include "pins/AST/Expr.h"

namespace llvm {
class Value;
} // namespace llvm

namespace pins {

/// `pointer` is the value of `expr`. Returns its origin, or else `pointer` itself. This also sees
/// through a call of a function that does nothing but add an offset to its first parameter.
llvm::Value *originOf(llvm::Value *pointer, const Expr &expr);

} // namespace pins
