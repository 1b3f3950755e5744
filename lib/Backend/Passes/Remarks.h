// How a pass tells the user what it did, for --remarks.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"

namespace llvm {
class Instruction;
} // namespace llvm

namespace pins {

/// The pass name that pinsc's remarks carry, which tells them from those of LLVM's own passes.
constexpr const char *RemarkSource = "pinsc";

/// Sends an optimisation remark to the diagnostic handler of the LLVM context, if that wants any.
/// `name` names the optimisation, and `place` gives the source position.
void remark(llvm::StringRef name, const llvm::Instruction &place, const llvm::Twine &message);

} // namespace pins
