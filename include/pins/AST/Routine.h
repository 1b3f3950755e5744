// How to call a function of the run-time library.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <array>
#include <cstdint>

namespace pins {

/// The signature of a function in the run-time library. A program may declare that function with
/// other types, so a call converts each argument to what the routine takes, and converts the result
/// back.
struct Routine {
  enum Value : uint8_t {
    None,
    /// Any integer, character or truth value, widened to 64 bits; or the bits of a real number.
    Word,
    Pointer,
    /// The source position of the call, for error messages. The program does not pass it.
    Site,
    /// As the last parameter: all remaining arguments, as words.
    Rest,
    /// As the result: the routine ends the program.
    Never,
  };

  /// The routine's symbol name in the run-time library.
  llvm::StringRef symbol;
  Value result = None;
  /// The entries after the last parameter are None. A call that has too few arguments passes zeros,
  /// and one that has too many drops the rest.
  std::array<Value, 5> parameters = {};
};

} // namespace pins
