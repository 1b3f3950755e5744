// The limits on what pinsc compiles. Within them, time and memory are proportional to the size of
// the input.

#pragma once

#include <cstdint>

namespace pins::limits {

constexpr uint64_t SourceBytes = uint64_t{256} << 20;

/// Bounds the recursion of every walk over the tree and over types.
constexpr unsigned NestingDepth = 1024;

/// The number of operands in a chain like `a + b + c`. Such a tree is deep only on its left side
/// and is walked by a loop, so it may be far deeper than NestingDepth.
constexpr unsigned ChainTerms = 100'000;

/// The size of one type, which is that of the whole address space. No variable can be this large,
/// but a pointer may still point to such a type.
constexpr uint64_t TypeBytes = uint64_t{1} << 47;

/// The total size of the global variables, and also of the variables of one function. Instructions
/// reach data through signed 32-bit offsets, and the code needs some of that range too.
constexpr uint64_t StorageBytes = 2'000'000'000;

/// The range of sizes that a compiled program's stack may be given.
constexpr uint64_t SmallestStackBytes = uint64_t{256} << 10;
constexpr uint64_t LargestStackBytes = uint64_t{64} << 30;

} // namespace pins::limits
