// Makes random expressions that have no undefined behaviour, whatever values their variables hold.

#pragma once

#include "Smith/Scope.h"

namespace smith {

/// A non-zero number that is small, large, near a power of two, or at an end of the integer range.
int64_t interestingNumber(Context &context);

/// The string constants that programs use. Some share a prefix, and one is empty.
constexpr std::array Words{"", "a", "ab", "abba", "b", "Zebra", "a rather long text, 100% %s"};

/// A `depth` limits how far an expression nests. At depth 0 it has no side effects.
class Expressions {
public:
  Expressions(Context &context, const Scope &scope)
      : context_(context), random_(context.random), scope_(scope) {}

  Expr integer(int depth);
  Expr condition(int depth);
  /// An integer l-value.
  Expr place(int depth);
  Expr array(int depth);
  Expr pointer(int depth);
  Expr callTo(const Callee &callee, int depth);
  /// A constant, an input or an integer variable.
  Expr atom();
  Expr input();
  /// An integer expression that is never zero.
  Expr divisor(int depth);
  /// A division that is often of the smallest integer by -1, which traps on x86-64.
  Expr edgeDivision();
  /// A comparison whose answer changes if overflow is assumed not to happen.
  Expr overflowTest();
  /// An integer expression that changes `variable` as a side effect.
  Expr sideEffectOn(const Variable &variable, int depth);
  Operator divisionOperator();

  // ValueExpressions.cpp
  /// `type` must be Integer, Function or one of `Language::copiedTypes`.
  Expr value(Type type, int depth);
  /// A writable variable of `type`, or such a part of a variable. An integer is always part of a
  /// variable of a value type, as in `record.part1`; an array is that or an array variable.
  Expr valuePlace(Type type, int depth);
  /// Like `valuePlace`, but the result may be read-only.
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
  Expr evaluationOrderTest(int depth);
  Expr offsetPointer(int depth);
  Operator wrappingOperator();
  Operator orderingOperator();

  Context &context_;
  Random &random_;
  const Scope &scope_;
};

} // namespace smith
