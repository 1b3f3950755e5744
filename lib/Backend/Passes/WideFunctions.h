// Makes the functions that WideLoops.cpp calls on processors with AVX2.

#pragma once

#include "llvm/IR/Function.h"
#include "llvm/IR/PassManager.h"

namespace pins {

class WideFunctions {
public:
  explicit WideFunctions(llvm::FunctionAnalysisManager &analyses) : analyses_(analyses) {}
  WideFunctions(const WideFunctions &) = delete;
  WideFunctions &operator=(const WideFunctions &) = delete;
  ~WideFunctions();

  /// Each function costs compile time, so a module gets only so many.
  bool isFull() const;
  /// Replaces `blocks`, a loop and its preheader, by a call of a function that does the same on
  /// vectors. If there is no such function, returns false, and the blocks must never run.
  bool moveOut(llvm::ArrayRef<llvm::BasicBlock *> blocks);

private:
  struct Attempt {
    /// The loop as it was moved out, for recognising it again.
    llvm::Function *plain;
    /// Null if LLVM did not vectorise it.
    llvm::Function *wide;
  };

  llvm::Function *wideVersionOf(llvm::Function &plain);
  bool vectorise(llvm::Function &function);

  llvm::FunctionAnalysisManager &analyses_;
  std::vector<Attempt> attempts_;
};

} // namespace pins
