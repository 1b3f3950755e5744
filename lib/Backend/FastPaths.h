// Lets the optimiser inline the few routines of the runtime that programs call all the time.

#pragma once

#include "CodeGen/Target.h"
#include "pins/Backend/Backend.h"

namespace pins {

/// Gives `module` private copies of the fast paths that it calls. They share their state with the
/// runtime of this very compiler, so the module must be linked with that.
llvm::Error linkFastPaths(llvm::Module &module, const Target &target,
                          const BackendOptions &options);

} // namespace pins
