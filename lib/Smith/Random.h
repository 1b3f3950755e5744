// Random choices that come out the same on every machine.
//
// The standard fixes what the engine yields, but not what its distributions make of that, so we
// use none of them. Nor does it fix the order in which operands and arguments are evaluated:
// never draw twice in one C++ expression, unless one draw is an argument of the other.

#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <span>
#include <vector>

namespace smith {

class Random {
public:
  explicit Random(uint64_t seed) : engine_(seed) {}

  uint64_t bits() { return engine_(); }

  /// Both ends are included. The ranges are small, so the remainder's bias does not matter.
  int64_t between(int64_t low, int64_t high) {
    return low + static_cast<int64_t>(bits() % static_cast<uint64_t>(high - low + 1));
  }

  /// A chance of 0 draws no random number; Focus.h relies on that.
  bool percent(int chance) { return chance > 0 && between(0, 99) < chance; }

  template <typename T>
  T pick(const std::vector<T> &choices) {
    return choices[bits() % choices.size()];
  }

  template <typename T>
  T pick(std::span<const T> choices) {
    return choices[bits() % choices.size()];
  }

  template <typename T>
  T pick(std::initializer_list<T> choices) {
    return pick(std::vector<T>(choices));
  }

private:
  std::mt19937_64 engine_;
};

} // namespace smith
