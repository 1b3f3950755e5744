// What the generator may use at one point of a program.

#pragma once

#include "Smith/Focus.h"
#include "Smith/Language.h"
#include "Smith/Random.h"

#include <algorithm>
#include <map>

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
  /// Two tables, and the length of their sides. Only a focus on loops has them.
  std::vector<const Variable *> tables;
  const Variable *side = nullptr;
  /// For some value types, the function that boils a value down to an integer.
  std::map<Type, const Function *> summaries;
};

/// What stays the same throughout a program.
struct Context {
  const Language &language;
  const Focus &focus;
  const Program &program;
  Random random;
  Fixtures fixtures{};

  /// In percent. It is 0 in a program without value types.
  int valueChance() const {
    constexpr int Usual = 20;
    return focus.value == 0 && language.alwaysHasValues ? Usual : focus.value;
  }
  bool hasVariablesOf(Type type) const {
    return valueChance() > 0 && std::ranges::count(language.valueTypes, type) > 0;
  }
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
  std::vector<Callee> callable(Type result) const;

  /// Only what lives as long as `holder` does, so that a pointer or a function value in it can
  /// never dangle.
  Scope outliving(const Variable &holder) const;
  /// Takes away what a detached function must not use.
  void detach();

private:
  void hide(const std::string &name);
};

} // namespace smith
