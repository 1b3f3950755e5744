// The names of the runtime's symbols, for code that needs nothing else of Routines.h.

#pragma once

#include "llvm/ADT/StringRef.h"

namespace pins::symbols {

/// Every symbol of the runtime starts with this, and no symbol of a program may.
inline constexpr llvm::StringRef RuntimePrefix = "__pins_";
/// The program's own symbols start with this, unless its language prescribes them. No C identifier
/// contains a dot, so they cannot collide with a C symbol.
inline constexpr llvm::StringRef ProgramPrefix = "pins.";
/// The routines that report a run-time error start with this.
inline constexpr llvm::StringRef FailurePrefix = "__pins_fail";
/// The section in which the runtime looks up the name of a function.
inline constexpr llvm::StringRef FunctionTableSection = "__pins_functions";

#define SYMBOL(Name, Symbol) inline constexpr llvm::StringRef Name = #Symbol;
#include "AST/Routines.def"

} // namespace pins::symbols
