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
  /// Globals that stand in for input: never zero, never changed, and unknown to an optimiser.
  std::vector<const Variable *> inputs;
  /// The inputs that hold the largest and the smallest integer.
  const Variable *largest = nullptr;
  const Variable *smallest = nullptr;
  /// The input that holds -1. Null unless `Focus::edgeDivision` is set.
  const Variable *minusOne = nullptr;
  /// Holds the length of the arrays. It serves as a loop bound, because a loop with a constant
  /// bound gets unrolled, which is slow to compile.
  const Variable *length = nullptr;
  /// Two tables, and the length of their sides. They exist only if `Focus::textbookLoop` is set.
  std::vector<const Variable *> tables;
  const Variable *side = nullptr;
  /// For some types, the generated function that hashes a value to an integer (see Summaries.h).
  std::map<Type, const Function *> summaries;
};

/// What stays the same throughout a program.
struct Context {
  const Language &language;
  const Focus &focus;
  const Program &program;
  Random random;
  Fixtures fixtures{};

  /// The chance, in percent, that a construct uses a value type; 0 in a program without them.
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

/// A function that may be called.
///
/// To make recursion terminate, the first parameter of each random function is a *budget*. A
/// *finished* function, whose body is already generated, may be called with the same budget, as
/// such calls form no cycle. Any other call is made only if the budget is positive, and passes on a
/// smaller budget.
struct Callee {
  const Function *function;
  bool isFinished = false;
  /// The function calls only itself, as Fibonacci's does, so it can get a new, larger budget.
  bool isRecurrence = false;
};

/// Scopes are copied on the way into a function, loop or branch.
struct Scope {
  int level = 0;
  std::vector<const Variable *> variables;
  std::vector<Callee> callees;
  std::vector<Counter> counters;
  /// The loop counters of this function that no enclosing loop is using.
  std::vector<const Variable *> spareCounters;
  const Variable *budget = nullptr;
  bool budgetIsPositive = false;

  /// A declaration hides any variable or function of the same name.
  void declare(const Variable &variable);
  void declare(const Callee &callee);

  std::vector<const Variable *> readable(Type type) const;
  std::vector<const Variable *> writable(Type type) const;
  std::vector<Callee> callable() const;
  std::vector<Callee> callable(Type result) const;

  /// The part of this scope that lives at least as long as `holder`. A pointer or a function value
  /// that is chosen from it and stored in `holder` can never dangle.
  Scope outliving(const Variable &holder) const;
  /// Removes what a detached function (see `Function::isDetached`) must not use.
  void detach();

private:
  void hide(const std::string &name);
};

} // namespace smith
