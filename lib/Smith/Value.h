// The values that the evaluator works with.

#pragma once

#include "Smith/Language.h"

#include <stdexcept>

namespace smith {

/// The model is typed, so the evaluator knows which of the members is in use.
struct Value {
  /// Also a truth value, and the contents of a union.
  int64_t integer = 0;
  double real = 0;
  std::string text{};
  Value *target = nullptr;
  const Function *function = nullptr;
  /// The elements of an array, the fields of a record, or the items of a stack from the bottom up.
  std::vector<Value> parts{};
  /// The entries of a map, by rising key. Each has two parts: its key and its value.
  std::list<Value> entries{};
  /// The value is part of a map entry that was freed when its map was assigned to, or of a
  /// call that has returned.
  bool isDead = false;
};

/// A binary operator on two operands of `type`, as `language` defines it.
Value apply(const Language &language, Type type, const Value &left, Operator op,
            const Value &right);

/// As abba's `print` writes it.
std::string formatReal(double real);

/// The program did something that its language leaves undefined.
struct UndefinedBehaviour : std::logic_error {
  using std::logic_error::logic_error;
};

/// Throws `UndefinedBehaviour` unless `isDefined`. `otherwise` completes the message "the program
/// ...". Only a miniature may do so; for the large programs it is an internal error.
void require(bool isDefined, const char *otherwise);

} // namespace smith
