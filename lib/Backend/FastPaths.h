// Lets the optimiser inline the few routines of the runtime that programs call all the time.

#pragma once

#include "CodeGen/Target.h"
#include "pins/Backend/Backend.h"

namespace pins {

/// Gives `module` private copies of the fast paths that it calls. The copies use the runtime's
/// internal variables, so the module must be linked with the runtime of this very compiler.
llvm::Error linkFastPaths(llvm::Module &module, const Target &target,
                          const BackendOptions &options);

} // namespace pins
