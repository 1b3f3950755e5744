// The optimisation passes, in their order.

#pragma once

#include "Backend/Backend.h"

namespace pins {

void runPipeline(llvm::Module &module, llvm::TargetMachine &machine, OptLevel level);

} // namespace pins
