// The set-up of the compiler's own process, which `main` does first.

#pragma once

namespace pins {

/// Makes room on the stack, and turns LLVM's fatal errors into a plain message and status 1.
void setUpProcess();

} // namespace pins
