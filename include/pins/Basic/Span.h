// Places in source text.

#pragma once

#include <cstdint>

namespace pins {

/// A byte position. The files of one compilation share one range of offsets, starting at 1.
using Offset = uint32_t;

/// The bytes from `begin` up to, but not including, `end`. The default span is invalid, and means
/// "no source location".
struct Span {
  Offset begin = 0;
  Offset end = 0;

  static Span at(Offset offset) { return {offset, offset}; }

  bool isValid() const { return begin != 0; }
  uint32_t size() const { return end - begin; }
  Span first() const { return {begin, begin + 1}; }
  Span last() const { return {end - 1, end}; }
  Span through(Span other) const { return {begin, other.end}; }
  bool operator==(const Span &) const = default;
};

/// A line and a column, both counted from 1.
struct Position {
  uint32_t line = 1;
  uint32_t column = 1;
};

} // namespace pins
