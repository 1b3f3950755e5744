// The lifetimes of one function's temporary stack slots and of its managed values. A managed value
// has reference-counted parts, and must be released; see ValueOperations.h.

#pragma once

#include "CodeGen/ModuleLowering.h"
#include "CodeGen/Prologue.h"

namespace pins {

/// The lifetimes of temporaries and managed variables nest, so one stack tracks them all. A
/// statement or a scalar expression ends the lifetimes that began inside it.
class Lifetimes {
public:
  Lifetimes(ModuleLowering &module, Prologue &prologue, llvm::IRBuilderBase &builder)
      : module_(module), prologue_(prologue), builder_(builder) {}

  /// A height of the stack of lifetimes.
  using Mark = size_t;
  Mark mark() const { return alive_.size(); }

  /// Returns a stack slot that is reserved until the enclosing statement or scalar expression ends.
  llvm::Value *takeTemporary(const Type *type);
  /// Schedules the release of the initialised value at `address`, if its type is managed.
  void own(llvm::Value *address, const Type *type);
  /// Ends the lifetimes that began after `mark`: releases their values, and frees their slots for
  /// reuse.
  void endSince(Mark mark);
  /// Emits the releases of `endSince`, but leaves the stack unchanged. This is for a jump such as
  /// `exit`: the values are still alive on the paths that do not take the jump.
  void releaseSince(Mark mark);

  /// Returns storage that lasts until the function returns. In a loop each iteration needs storage
  /// of its own, so there it comes from the heap.
  llvm::Value *allocateUntilReturn(const Type *type, bool isInLoop, Site site);
  /// Releases everything, for a return.
  void releaseAll();

  /// The bytes of stack that the temporaries take, counted as in AST/Temporaries.h.
  uint64_t temporaryBytes() const { return temporaryBytes_; }

private:
  struct Lifetime {
    llvm::Value *address;
    const Type *type;
    /// True for a temporary slot, which is freed for reuse; false for a value, which is released.
    bool isSlot;
  };

  ModuleLowering &module_;
  Prologue &prologue_;
  llvm::IRBuilderBase &builder_;
  llvm::SmallVector<Lifetime> alive_;
  /// The temporary slots that can be reused, by the size of the values that they held.
  llvm::DenseMap<uint64_t, llvm::SmallVector<llvm::AllocaInst *>> freeSlots_;
  /// The slot with the head of the list of heap blocks that are deleted on return.
  llvm::Value *ownedBlocks_ = nullptr;
  uint64_t temporaryBytes_ = 0;
};

} // namespace pins
