// Starts a freshly linked program, for `pinsc run`.

#pragma once

#include "CodeGen/Target.h"

namespace pins {

/// Replaces this process with the program whose bytes are `executable`. The program inherits the
/// standard streams and gives the exit status. A program for another target runs under qemu.
/// Returns only if the program cannot be started.
llvm::Error becomeProgram(llvm::StringRef executable, const Target &target);

} // namespace pins
