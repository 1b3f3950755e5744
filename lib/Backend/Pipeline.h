// The optimisation passes, in their order.

#pragma once

#include "pins/Backend/Backend.h"

namespace llvm {
class TargetMachine;
} // namespace llvm

namespace pins {

void runPipeline(llvm::Module &module, llvm::TargetMachine &machine, const BackendOptions &options);

} // namespace pins
