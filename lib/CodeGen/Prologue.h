// The start of a function's entry block, which keeps growing while the body is lowered.

#pragma once

#include "llvm/IR/IRBuilder.h"

namespace pins {

/// The entry block has the stack slots, then the code that receives the arguments, and then what
/// the body turns out to need once for the whole call, such as the frames further out.
class Prologue {
public:
  /// Gives `function` its entry block, and makes `builder` write at the end of that.
  Prologue(llvm::Function &function, llvm::IRBuilderBase &builder);

  /// Only a slot at the top of the entry block can be promoted to a register. Anywhere else it
  /// would also take new stack in every round of a loop.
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
  /// Instructions that do nothing, and only mark places to insert at.
  llvm::Instruction *endOfSlots_ = nullptr;
  llvm::Instruction *end_ = nullptr;
};

} // namespace pins
