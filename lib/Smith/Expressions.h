// Makes random expressions that are defined whatever values their variables hold.

#pragma once

#include "Smith/Scope.h"

namespace smith {

/// Never zero. Small, large, near a power of two, or at an end of the range.
int64_t interestingNumber(Context &context);

/// The texts that programs start from. Some are equal up to a point, and one is empty.
constexpr std::array Words{"", "a", "ab", "abba", "b", "Zebra", "a rather long text, 100% %s"};

/// A `depth` limits how far an expression nests. At depth 0 it has no side effects.
class Expressions {
public:
  Expressions(Context &context, const Scope &scope)
      : context_(context), random_(context.random), scope_(scope) {}

  Expr integer(int depth);
  Expr condition(int depth);
  /// Somewhere to store an integer.
  Expr place(int depth);
  Expr array(int depth);
  Expr pointer(int depth);
  Expr callTo(const Callee &callee, int depth);
  /// A constant, an input or an integer variable.
  Expr atom();
  Expr input();
  /// Never zero.
  Expr divisor(int depth);
  /// Often the smallest integer by -1, on which the division of x86-64 traps.
  Expr edgeDivision();
  /// A comparison whose answer changes if overflow is assumed not to happen.
  Expr overflowTest();
  /// An integer whose evaluation changes the variable.
  Expr changing(const Variable &variable, int depth);
  Operator divisionOperator();

  // ValueExpressions.cpp
  /// `type` is one that can be copied, or that of function values.
  Expr value(Type type, int depth);
  /// A variable or a part of one that may be written to. An integer or an array lies in a value.
  Expr valuePlace(Type type, int depth);
  /// The same, but it may be read-only.
  Expr valueSource(Type type, int depth);
  Expr real(int depth);
  Expr text(int depth);

private:
  Expr pickPart(Type type, bool isWritten, int depth);
  Expr selectToward(Expr whole, Type wanted, int depth);
  Expr key(Type type, int depth);
  Expr anyFunctionValue();
  Expr integerFromValue(int depth);
  Expr elementChangedByIndex(int depth);
  Expr character(int depth);
  Expr valueComparison(int depth);
  Expr reference(const Variable &parameter, const std::vector<Expr> &earlier, int depth);

  Expr index(int64_t count, int depth);
  Expr arithmetic(int depth);
  Expr division(int depth);
  Expr anyCall(int depth);
  Expr argument(Type type, int depth);
  Expr orderTest(int depth);
  Expr offsetPointer(int depth);
  Operator ringOperator();
  Operator ordering();

  Context &context_;
  Random &random_;
  const Scope &scope_;
};

} // namespace smith
