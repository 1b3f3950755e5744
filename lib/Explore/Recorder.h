// Runs a program from probe to probe, and records its steps.

#pragma once

#include "Explore/Declarations.h"
#include "pins/CodeGen/Lowering.h"

namespace pins::explore {

/// `probes` is the list that lowering made for `executable`. Fails only if that cannot be started.
llvm::Expected<json::Value> recordRun(llvm::StringRef executable, llvm::ArrayRef<Probe> probes,
                                      unsigned mostSteps, Declarations &declarations);

} // namespace pins::explore
