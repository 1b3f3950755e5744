#include "Backend/Passes/Remarks.h"

#include "llvm/IR/BasicBlock.h"
#include "llvm/IR/DiagnosticInfo.h"

using namespace llvm;

namespace pins {

static bool hasPosition(const Instruction &instruction) {
  return instruction.getDebugLoc() && instruction.getDebugLoc().getLine() != 0;
}

/// An instruction that the optimiser has made or merged may have no position. Then another one in
/// its block lends its own.
static const Instruction &withPosition(const Instruction &place) {
  if (hasPosition(place))
    return place;
  for (const Instruction &neighbour : reverse(*place.getParent()))
    if (hasPosition(neighbour))
      return neighbour;
  return place;
}

void remark(StringRef name, const Instruction &place, const Twine &message) {
  LLVMContext &context = place.getContext();
  if (context.getDiagHandlerPtr()->isPassedOptRemarkEnabled(RemarkSource))
    context.diagnose(OptimizationRemark(RemarkSource, name, &withPosition(place)) << message.str());
}

} // namespace pins
