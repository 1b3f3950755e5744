// Starts a freshly linked program, for `pinsc run`.

#pragma once

#include "CodeGen/Target.h"

namespace pins {

/// Replaces this process with the program, which so inherits the streams and gives the exit status.
/// A program for another target runs under qemu. Returns only if that fails.
llvm::Error becomeProgram(llvm::StringRef executable, const Target &target);

} // namespace pins
