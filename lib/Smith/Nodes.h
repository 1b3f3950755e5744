// Shorthands that build expressions and statements.

#pragma once

#include "Smith/Program.h"

namespace smith {

Expr constant(int64_t value);
Expr realConstant(std::string spelling);
Expr textConstant(std::string text);
Expr use(const Variable &variable);
Expr unary(ExprKind kind, Expr operand);
Expr binary(Expr left, Operator op, Expr right);
Expr element(Expr array, Expr index);
Expr field(Expr record, const Program &program, size_t position);
Expr byteOf(Expr whole, Expr index);
/// A null `function` gives the null value.
Expr functionValue(const Function *function);
Expr call(const Function &callee, std::vector<Expr> arguments);

/// `value + amount`, written as a person would: with a minus, or with nothing added.
Expr plus(Expr value, int64_t amount);

/// `(value % count + count) % count`, which maps any integer into 0 .. count-1.
Expr reduce(Expr value, int64_t count);

Stmt assign(Expr place, Expr value);
/// An `if` statement.
Stmt when(Expr condition, Block body, Block otherwise = {});
void append(Block &block, const Block &more);

} // namespace smith
