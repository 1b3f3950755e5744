// What pinsc refuses to compile. Below these limits, time and memory follow the input's size.

#pragma once

#include <cstdint>

namespace pins::limits {

constexpr uint64_t SourceBytes = uint64_t{256} << 20;

/// Bounds the recursion of every walk over the tree and over types.
constexpr unsigned NestingDepth = 1024;

/// Chains like `a + b + c` lean to the left and are walked by loops, so they may be far longer.
constexpr unsigned ChainTerms = 100'000;

/// No address space holds more. A type this large is still useful behind a pointer.
constexpr uint64_t TypeBytes = uint64_t{1} << 47;

/// For all global variables together, and for those of one function: instructions reach data
/// through signed 32-bit offsets, and the code needs some of that room too.
constexpr uint64_t StorageBytes = 2'000'000'000;

} // namespace pins::limits
