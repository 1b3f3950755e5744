// Makes random statements. Every loop has a counter that nothing else changes, so it ends.

#pragma once

#include "Smith/Expressions.h"

namespace smith {

/// Folds a value into the checksum.
Stmt addToChecksum(const Context &context, const Expr &value);
Block addArrayToChecksum(const Context &context, const Expr &array, const Variable &counter);
Stmt printChecksum(const Context &context);

/// Runs `body` for counter = start, start + step, ... while that is less than `bound`.
Block countUp(const Context &context, const Variable &counter, const Expr &start, const Expr &bound,
              int64_t step, Block body);

/// Sets the counter, and adds `step` to it after each round.
Block whileLoop(const Variable &counter, const Expr &start, const Expr &test, int64_t step,
                Block body);

/// A `depth` limits how far branches and loops nest.
class Statements {
public:
  Statements(Context &context, const Scope &scope)
      : context_(context), random_(context.random), scope_(scope), expressions_(context, scope) {}

  Block some(int64_t count, int depth);
  /// `if budget > 0 then ...`, with calls of unfinished functions, which may in turn call this one.
  Stmt recursion();
  /// Calls a function and uses its result.
  Stmt callTo(const Callee &callee);
  /// Assigns to `pointer` an address that stays valid for as long as `pointer` exists.
  Stmt pointSomewhere(const Variable &pointer);
  /// A statement that works on one of the value types.
  Stmt valueStatement(int depth);
  Stmt callOfValue(const Variable &variable);

private:
  // ValueStatements.cpp
  Stmt valueAssignment(Type type);
  Stmt textStatement();
  Stmt floorStatement();
  Stmt unionStatement();
  Stmt stackStatement(Type type);
  Stmt functionValueStatement();
  Stmt forEach(Type type, int depth);

  Block any(int depth);
  Stmt assignment();
  Stmt assignmentOrderTest();
  Stmt branch(int depth);

  Block loop(int depth);
  Block wrappingLoop(int depth);
  Block loopBody(const Scope &inside, int depth);
  Stmt arrayStep(const Counter &counter);
  Stmt divisionStep(const Counter &counter);
  Expr neighbour(const Counter &counter);

  Context &context_;
  Random &random_;
  const Scope &scope_;
  Expressions expressions_;
};

} // namespace smith
