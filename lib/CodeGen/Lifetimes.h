// The temporaries of one function, and the values in it that must be released.

#pragma once

#include "CodeGen/ModuleLowering.h"
#include "CodeGen/Prologue.h"

namespace pins {

/// Temporaries and managed variables begin their lives in order and end them in reverse, so one
/// stack describes them all. A statement or a scalar expression ends the lives that it began.
class Lifetimes {
public:
  Lifetimes(ModuleLowering &module, Prologue &prologue, llvm::IRBuilderBase &builder)
      : module_(module), prologue_(prologue), builder_(builder) {}

  /// A point on that stack.
  using Mark = size_t;
  Mark mark() const { return alive_.size(); }

  /// A slot that stays taken until the enclosing statement or scalar expression is done.
  llvm::Value *takeTemporary(const Type *type);
  /// The value at `address` is complete, and is released with the current temporaries.
  void own(llvm::Value *address, const Type *type);
  /// Ends the lives that began after `mark`.
  void endSince(Mark mark);
  /// Releases the same values for a jump out, but leaves them alive for the code after the jump.
  void releaseSince(Mark mark);

  /// Room that lasts until the function returns. In a loop each round needs room of its own, so
  /// there it comes from the heap.
  llvm::Value *allocateUntilReturn(const Type *type, bool isInLoop, Site site);
  /// Releases everything, for a return.
  void releaseAll();

  /// The stack that the temporaries take, counted as in AST/Temporaries.h.
  uint64_t temporaryBytes() const { return temporaryBytes_; }

private:
  struct Lifetime {
    llvm::Value *address;
    const Type *type;
    /// Whether it is the life of a temporary slot, or of a value that lies somewhere.
    bool isSlot;
  };

  ModuleLowering &module_;
  Prologue &prologue_;
  llvm::IRBuilderBase &builder_;
  llvm::SmallVector<Lifetime> alive_;
  /// By the size of their values.
  llvm::DenseMap<uint64_t, llvm::SmallVector<llvm::AllocaInst *>> freeSlots_;
  /// The slot with the head of the list of heap blocks that are deleted on return.
  llvm::Value *ownedBlocks_ = nullptr;
  uint64_t temporaryBytes_ = 0;
};

} // namespace pins
