// Shows where two texts differ.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>

namespace pins {

/// The lines from the first difference to the last, with a little context: `-` before an expected
/// line and `+` before an actual one. Long differences are cut short.
std::string describeDifference(llvm::StringRef expected, llvm::StringRef actual);

} // namespace pins
