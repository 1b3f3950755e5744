// The start of a function's entry block, which keeps growing while the body is lowered.

#pragma once

#include "llvm/IR/IRBuilder.h"

namespace pins {

/// The entry block holds the stack slots, then the code that receives the arguments, and then
/// values that the body needs computed once per call, such as the addresses of enclosing frames.
class Prologue {
public:
  /// Creates the entry block of `function`, and makes `builder` insert at its end.
  Prologue(llvm::Function &function, llvm::IRBuilderBase &builder);

  /// Adds an `alloca` at the top of the entry block, the only place where LLVM promotes one to a
  /// register. Inside a loop, an `alloca` would also take more stack in every iteration.
  llvm::AllocaInst *allocate(llvm::Type *type, const llvm::Twine &name);
  llvm::ArrayRef<llvm::AllocaInst *> slots() const { return slots_; }
  uint64_t sizeOf(llvm::Type *type) const;

  /// The body starts where `builder` now is.
  void startBody(llvm::IRBuilderBase &builder);
  /// Code that is inserted before this instruction runs once, ahead of the body.
  llvm::Instruction *end() const;
  /// Removes the markers, once the body is complete.
  void finish();

private:
  const llvm::DataLayout &layout_;
  llvm::SmallVector<llvm::AllocaInst *> slots_;
  /// The markers: placeholder instructions that only serve as insertion points.
  llvm::Instruction *endOfSlots_ = nullptr;
  llvm::Instruction *end_ = nullptr;
};

} // namespace pins
