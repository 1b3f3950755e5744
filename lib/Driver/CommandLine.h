// The commands, from their arguments to their exit status.

#pragma once

#include "llvm/ADT/ArrayRef.h"

#include <string>

namespace pins {

/// `arguments` starts with the program's own path.
int runPinsc(llvm::ArrayRef<std::string> arguments);

} // namespace pins
