// Pointers that are made from integers.
//
// LLVM gives each pointer a *provenance*: the one object that it may be used to reach. Here a
// pointer reaches whichever variable lies at its address, if the program has taken that variable's
// address:
//
//     p = ((^a : int) + 8 : ^int);  if p == ^b then p^ = 5; end;     # This may change b.
//
// LLVM sees through the casts, concludes that `p` belongs to `a`, and keeps `b` in a register. So
// in a program that can make such a pointer, every address that `^` gives is hidden from LLVM,
// which must then assume that any pointer may reach any of these variables. Other programs pay
// nothing.

#pragma once

#include "CodeGen/FrameAnalysis.h"

namespace llvm {
class IRBuilderBase;
class Value;
} // namespace llvm

namespace pins {

/// Conservative: a false positive only makes the program slower.
bool makesPointersFromIntegers(const FrameAnalysis &frames);

/// Returns the same address, in a way that neither the optimiser nor the back end sees through.
llvm::Value *hideProvenance(llvm::IRBuilderBase &builder, llvm::Value *address);

} // namespace pins
