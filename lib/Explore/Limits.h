// How much a page holds. docs/explore.md lists these limits.

#pragma once

#include <cstddef>

namespace pins::explore::limits {

/// Of all source files together. The page of a larger program would be too much for a browser.
constexpr size_t SourceBytes = size_t{2} << 20;

// Where a recording is cut.
constexpr unsigned DefaultSteps = 2000;
constexpr unsigned MostSteps = 100'000;
constexpr unsigned Seconds = 10;
/// A person at a terminal needs time to type the input.
constexpr unsigned SecondsAtTerminal = 120;
constexpr size_t OutputBytes = size_t{64} << 10;
/// For each step that is allowed, and at least for DefaultSteps, before compression.
constexpr size_t ValueBytesPerStep = 2000;

// What one step keeps. The calls that the innermost one reaches by static links come on top.
constexpr size_t OutermostCalls = 4;
constexpr size_t InnermostCalls = 12;
constexpr size_t Variables = 64;
constexpr size_t HeapBlocks = 40;
/// Of one array, record, map or stack, and of all those within one variable.
constexpr size_t PartsOfCompound = 40;
constexpr size_t PartsOfValue = 160;
constexpr size_t StringBytes = 80;

} // namespace pins::explore::limits
