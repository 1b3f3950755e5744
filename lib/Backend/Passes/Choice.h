// A short `if` in a loop, and how to do without its branch.

#pragma once

#include "Backend/Passes/Loops.h"

namespace pins {

/// An `if`: `branch` goes to `join` through `body`, or else through `otherwise` or directly.
struct Choice {
  llvm::BranchInst *branch;
  llvm::BasicBlock *body;
  llvm::BasicBlock *otherwise;
  llvm::BasicBlock *join;

  llvm::BasicBlock *head() const { return branch->getParent(); }
};

/// Nothing unless `body` is a short arm of an `if`, whose other arm is short or missing.
std::optional<Choice> matchChoice(llvm::BasicBlock *body, const AnalysedLoop &at);

/// Runs both arms whatever the outcome, and selects among their results. `alternatives` gives for
/// each store what it is to store when its arm would not have run.
void removeBranch(const Choice &choice,
                  const llvm::DenseMap<llvm::Instruction *, llvm::Value *> &alternatives);

} // namespace pins
