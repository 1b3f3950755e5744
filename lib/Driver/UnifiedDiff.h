// Shows how a file was changed.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace pins {

/// The lines that differ between `before` and `after`, in the form that `diff -U0` prints.
std::string unifiedDiff(llvm::StringRef name, llvm::StringRef before, llvm::StringRef after);

} // namespace pins
