// Which calls must leave a record for the call trace of --checks.

#pragma once

#include "CodeGen/FrameAnalysis.h"

namespace pins {

/// The functions that can raise a run-time error, directly or through a call. That includes every
/// recursive one, which can overflow the stack. A trace is printed only with such an error, so
/// calls of other functions need no record.
class TracedFunctions {
public:
  explicit TracedFunctions(const FrameAnalysis &frames);

  bool contains(const FunctionInfo &function) const { return !harmless_.contains(&function); }

private:
  llvm::DenseSet<const FunctionInfo *> harmless_;
};

} // namespace pins
