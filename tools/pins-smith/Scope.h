// What the generator may use at one point of a program.

#pragma once

#include "Focus.h"
#include "Language.h"
#include "Random.h"

namespace smith {

/// The declarations that every program has. Their names are never hidden.
struct Fixtures {
  const Variable *checksum = nullptr;
  /// Adds its argument to the checksum and returns it, which shows the order of evaluation.
  const Function *trace = nullptr;
  /// Changes an integer through a pointer. Null in a language without pointers.
  const Function *bump = nullptr;
  /// They stand in for input: never zero, never changed, and unknown to an optimiser.
  std::vector<const Variable *> inputs;
  /// The inputs that hold the ends of the range.
  const Variable *largest = nullptr;
  const Variable *smallest = nullptr;
  /// The input that holds -1. Only a focus on the edges of division has one.
  const Variable *minusOne = nullptr;
  /// The length of the arrays. Loops up to a constant get unrolled, which is slow to compile.
  const Variable *length = nullptr;
};

/// What stays the same throughout a program.
struct Context {
  const Language &language;
  const Focus &focus;
  Random random;
  int64_t arrayLength = 0;
  Fixtures fixtures{};
};

/// The counter of an enclosing loop, with the least and the greatest value it may have.
struct Counter {
  const Variable *variable;
  int64_t low;
  int64_t high;
};

/// Why programs end: the first parameter of a function is its budget. A function whose body was
/// finished earlier may be called with the same budget, as such calls form no cycle. Any other
/// call is made only when the budget is positive, and passes on one less.
struct Callee {
  const Function *function;
  bool isFinished = false;
  /// It calls only itself, so it can be given a fresh, larger budget.
  bool isRecurrence = false;
};

/// Scopes are copied on the way into a function, loop or branch.
struct Scope {
  int level = 0;
  std::vector<const Variable *> variables;
  std::vector<Callee> callees;
  std::vector<Counter> counters;
  /// Variables of this function that are free to count a loop.
  std::vector<const Variable *> spareCounters;
  const Variable *budget = nullptr;
  bool budgetIsPositive = false;

  /// Both hide whatever had the same name.
  void declare(const Variable &variable);
  void declare(const Callee &callee);

  std::vector<const Variable *> readable(Type type) const;
  std::vector<const Variable *> writable(Type type) const;
  std::vector<Callee> callable() const;

  /// Only the variables that live as long as `pointer` does, so that it can never dangle.
  Scope outliving(const Variable &pointer) const;

private:
  void hide(const std::string &name);
};

} // namespace smith
