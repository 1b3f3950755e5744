// What the binary operators give.

#include "Smith/Value.h"

#include <charconv>
#include <cmath>
#include <stdexcept>

namespace smith {
namespace {

template <typename Operand>
bool compare(const Operand &left, Operator op, const Operand &right) {
  switch (op) {
  case Operator::Equal:
    return left == right;
  case Operator::NotEqual:
    return left != right;
  case Operator::Less:
    return left < right;
  case Operator::LessOrEqual:
    return left <= right;
  case Operator::Greater:
    return left > right;
  default:
    return left >= right;
  }
}

int64_t divide(const Language &language, int64_t left, Operator op, int64_t right) {
  require(right != 0, "divides by zero");
  // In C++, dividing the smallest integer by -1 may trap.
  if (right == -1)
    return op == Operator::Remainder ? 0 : language.wrap(0 - static_cast<uint64_t>(left));
  bool hasRoundedUp = left % right != 0 && (left < 0) != (right < 0);
  if (op == Operator::Remainder)
    return left % right + (language.hasFloorDivision && hasRoundedUp ? right : 0);
  return left / right - (op == Operator::FloorDivide && hasRoundedUp ? 1 : 0);
}

int64_t applyToIntegers(const Language &language, int64_t left, Operator op, int64_t right) {
  // In C++ only unsigned arithmetic wraps.
  auto leftBits = static_cast<uint64_t>(left);
  auto rightBits = static_cast<uint64_t>(right);
  switch (op) {
  case Operator::Add:
    return language.wrap(leftBits + rightBits);
  case Operator::Subtract:
    return language.wrap(leftBits - rightBits);
  case Operator::Multiply:
    return language.wrap(leftBits * rightBits);
  case Operator::Divide:
  case Operator::FloorDivide:
  case Operator::Remainder:
    return divide(language, left, op, right);
  case Operator::And:
    return left && right;
  case Operator::Or:
    return left || right;
  default:
    return compare(left, op, right);
  }
}

Value applyToReals(double left, Operator op, double right) {
  switch (op) {
  case Operator::Add:
    return {.real = left + right};
  case Operator::Subtract:
    return {.real = left - right};
  case Operator::Multiply:
    return {.real = left * right};
  case Operator::Divide:
    return {.real = left / right};
  case Operator::Remainder:
    return {.real = std::fmod(left, right)};
  default:
    return {.integer = compare(left, op, right)};
  }
}

} // namespace

Value apply(const Language &language, Type type, const Value &left, Operator op,
            const Value &right) {
  if (type == Type::Integer)
    return {.integer = applyToIntegers(language, left.integer, op, right.integer)};
  if (type == Type::Real)
    return applyToReals(left.real, op, right.real);
  if (type != Type::Text)
    return {.integer = left.target == right.target};
  if (op == Operator::Concatenate)
    return {.text = left.text + right.text};
  return {.integer = compare(left.text, op, right.text)};
}

std::string formatReal(double real) {
  if (std::isnan(real))
    return "nan";
  constexpr int Decimals = 6;
  std::array<char, 400> digits{}; // The largest real has 309 digits.
  char *end =
      std::to_chars(digits.begin(), digits.end(), real, std::chars_format::fixed, Decimals).ptr;
  return {digits.data(), end};
}

void require(bool isDefined, const char *otherwise) {
  if (!isDefined)
    throw UndefinedBehaviour(std::string("internal error: the program ") + otherwise);
}

} // namespace smith
