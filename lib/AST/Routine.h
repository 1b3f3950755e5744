// How to call a function of the run-time library; runtime/runtime.h has the other side.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <array>
#include <cstdint>

namespace pins {

/// A program declares library functions with types of its own choosing, so calls convert each
/// argument to what the routine takes, and its result back.
struct Routine {
  enum Value : uint8_t {
    None,
    /// Any integer, character or truth value, widened to 64 bits.
    Word,
    Pointer,
    /// The source position of the call, for error messages. The program does not pass it.
    Site,
    /// As the last parameter: all remaining arguments, as words.
    Rest,
    /// As the result: the routine ends the program.
    Never,
  };

  llvm::StringRef symbol;
  Value result = None;
  /// Unused ones are None. A missing argument is zero, and one too many is dropped.
  std::array<Value, 5> parameters = {};
};

/// The routines that both languages and the code generator name.
namespace routines {
using enum Routine::Value;

inline constexpr Routine New{"__pins_new", Pointer, {Word, Site}};
inline constexpr Routine Delete{"__pins_delete", None, {Pointer}};

} // namespace routines
} // namespace pins
