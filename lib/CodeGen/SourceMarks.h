// How a module remembers which source text its parts come from; see
// `LoweringOptions::marksSources`.
//
// Functions, globals and stack slots carry a mark as metadata. Other instructions cannot, since the
// optimiser would drop it. It does take care of debug locations, all the way into assembly. So,
// unless a debugger needs true lines and columns, the line of a location is where a span begins and
// the column is its size.

#pragma once

#include "pins/Basic/Span.h"

#include "llvm/ADT/StringRef.h"

#include <algorithm>

namespace llvm {
class Value;
} // namespace llvm

namespace pins {

struct SourceMark {
  Span span;
  /// For the slot of a frame: what its fields are.
  llvm::StringRef fields = "";
};

/// `value` is a function, a global variable or an instruction.
void setSourceMark(llvm::Value &value, SourceMark mark);
/// The span is invalid if `value` has no mark.
SourceMark sourceMarkOf(const llvm::Value &value);
void removeSourceMark(llvm::Value &value);

inline Position encodeAsPosition(Span span) {
  return {span.begin, span.size()};
}

/// LLVM makes the column 0 if it is too large, or if it merges two that differ.
inline Span decodePosition(Position position) {
  return {position.line, position.line + std::max(position.column, 1U)};
}

} // namespace pins
