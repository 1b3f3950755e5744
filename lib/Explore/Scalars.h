// Numbers, characters and strings as the page writes them.

#pragma once

#include "pins/AST/Type.h"

namespace pins::explore {

/// `type` is that of a truth value, a character, an integer or a real number.
std::string spellScalar(uint64_t bits, const Type &type);

/// Puts `bytes` in double quotes, and writes control characters as escapes.
std::string spellString(llvm::StringRef bytes);

} // namespace pins::explore
