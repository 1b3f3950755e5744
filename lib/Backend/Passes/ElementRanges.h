// Works out which numbers an array can hold, and which it is indexed with.

#pragma once

#include "Backend/Passes/ArrayGroup.h"

#include "llvm/IR/ConstantRange.h"
#include "llvm/IR/PassManager.h"

namespace pins {

/// For each group, a range that has zero and every number that is ever stored into it.
std::vector<llvm::ConstantRange> findElementRanges(llvm::ArrayRef<ArrayGroup> groups,
                                                   llvm::FunctionAnalysisManager &analyses);

/// Offsets in bytes wrap, so LLVM may have dropped the top bits of a huge index, as in
/// `a[x - 2^62]`. With smaller elements those bits would count. Returns whether none can be
/// missing.
bool hasExactIndices(const ArrayGroup &group, llvm::FunctionAnalysisManager &analyses);

} // namespace pins
