// Finds what a pointer points at, down to an element or a field.

#pragma once

#include "Explore/Memory.h"

namespace pins::explore {

struct Pointee {
  /// The number of the region, and then the position of each part on the way in, as in "12/3/0".
  std::string key;
  /// The same in the program's words, as in "points[3].x".
  std::string text;
};

/// `target` is the type that the pointer points at. It tells a record from its first field.
Pointee findPointee(const Region &region, uint64_t address, const Type &target);

/// Lets a heap block take its type from a pointer to `target` that holds `address`.
void inferType(Region &block, uint64_t address, const Type &target);

} // namespace pins::explore
