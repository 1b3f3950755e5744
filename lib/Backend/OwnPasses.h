// Where pinsc's own passes go in LLVM's pipeline.

#pragma once

#include "pins/Backend/Backend.h"

namespace pins {

/// With `addsWideLoops`, loops may get a second version for newer x86-64 processors.
void addOwnPasses(llvm::PassBuilder &builder, OptLevel level, bool addsWideLoops);

} // namespace pins
