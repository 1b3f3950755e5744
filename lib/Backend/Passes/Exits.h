// The exits of a loop. A *check* is one that leads to a run-time error.

#pragma once

#include "Backend/Passes/Loops.h"

namespace pins {

struct Exit {
  llvm::BranchInst *branch;
  /// The value of the branch's condition on which the loop is left.
  bool leavesOn;
  /// How many iterations pass before this exit is taken. Null if its condition is loop-invariant.
  const llvm::SCEV *count = nullptr;

  llvm::BasicBlock *target() const { return branch->getSuccessor(leavesOn ? 0 : 1); }
};

bool reportsError(const llvm::Instruction *instruction);
bool leadsOnlyToErrors(llvm::BasicBlock *start);

/// Makes `branch`, which is that of `exit` or a copy of it, always stay in the loop.
void close(const Exit &exit, llvm::BranchInst *branch);

} // namespace pins
