// Which calls must leave a record for the call trace of --checks.

#pragma once

#include "CodeGen/FrameAnalysis.h"

namespace pins {

/// A trace is printed only with a run-time error, so a call that cannot end in one needs no record.
/// Pure arithmetic, however recursive, then costs nothing.
class TracedFunctions {
public:
  explicit TracedFunctions(const FrameAnalysis &frames);

  bool contains(const FunctionInfo &function) const { return traced_.contains(&function); }

private:
  llvm::DenseSet<const FunctionInfo *> traced_;
};

} // namespace pins
