// Shorthands that build expressions and statements.

#pragma once

#include "Program.h"

namespace smith {

Expr constant(int64_t value);
Expr use(const Variable &variable);
Expr unary(ExprKind kind, Expr operand);
Expr binary(Expr left, Operator op, Expr right);
Expr element(Expr array, Expr index);
Expr call(const Function &callee, std::vector<Expr> arguments);

/// `value + amount`, written as a person would: with a minus, or with nothing added.
Expr plus(Expr value, int64_t amount);

/// Brings any integer into 0 .. count-1.
Expr reduce(Expr value, int64_t count);

Stmt assign(Expr place, Expr value);
void append(Block &block, const Block &more);

} // namespace smith
