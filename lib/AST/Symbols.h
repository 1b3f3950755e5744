// The names of the runtime's symbols, for code that needs nothing else of Routines.h.

#pragma once

#include "llvm/ADT/StringRef.h"

namespace pins::symbols {

/// Every symbol of the runtime starts with this, and no symbol of a program may.
inline constexpr llvm::StringRef RuntimePrefix = "__pins_";
/// The routines that report a run-time error start with this.
inline constexpr llvm::StringRef FailurePrefix = "__pins_fail";

#define SYMBOL(Name, Symbol) inline constexpr llvm::StringRef Name = #Symbol;
#include "AST/Routines.def"

} // namespace pins::symbols
