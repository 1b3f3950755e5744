// The linker inside pinsc.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

/// Runs lld in this process, and returns the executable. The arguments need name no output.
llvm::Expected<std::string> runLld(llvm::ArrayRef<std::string> arguments);

} // namespace pins
