// Integer arithmetic at compile time.

#pragma once

#include "pins/AST/Expr.h"

#include <optional>

namespace pins {

/// The value of `expr` if it is built from integer literals, known constants and arithmetic alone
/// and divides by no zero. It wraps at `bits` bits, as it would at run time.
std::optional<int64_t> foldInteger(const Expr &expr, unsigned bits);

/// Returns the literal if `expr` is one integer literal, perhaps with a `+` or parentheses, as in
/// `(+5)`; otherwise null.
const IntLiteral *plainIntLiteral(const Expr &expr);

} // namespace pins
