// Stack slots, and the values in them that must be released.
//
// Temporaries and managed variables begin their lives in order and end them in reverse, so one
// stack describes them all. A statement or a scalar expression ends the lives that it began.

#include "AST/Temporaries.h"
#include "CodeGen/FunctionLowering.h"

namespace pins {

/// Only a slot at the top of the entry block can be promoted to a register. Anywhere else it would
/// also take new stack in every round of a loop.
llvm::AllocaInst *FunctionLowering::allocate(llvm::Type *type, const llvm::Twine &name) {
  const llvm::DataLayout &layout = function_->getDataLayout();
  allSlots_.push_back(new llvm::AllocaInst(type, 0, nullptr, layout.getPrefTypeAlign(type), name,
                                           endOfSlots_->getIterator()));
  return allSlots_.back();
}

/// AST/Temporaries.cpp works out ahead how much stack these take, by the same rules.
llvm::Value *FunctionLowering::takeTemporary(const Type *type) {
  llvm::Type *lowered = types_.storageType(type);
  llvm::SmallVector<llvm::AllocaInst *> &free = freeTemporaries_[type->size];
  if (free.empty()) {
    free.push_back(allocate(lowered, "temporary"));
    temporaryBytes_ += type->size < SmallestCountedTemporary ? 0 : type->size;
  }
  llvm::AllocaInst *slot = free.pop_back_val();
  // The slot may have served another type of this size before.
  const llvm::DataLayout &layout = function_->getDataLayout();
  if (layout.getTypeAllocSize(lowered) > layout.getTypeAllocSize(slot->getAllocatedType()))
    slot->setAllocatedType(lowered);
  slot->setAlignment(std::max(slot->getAlign(), layout.getPrefTypeAlign(lowered)));
  lifetimes_.push_back({slot, type, /*isSlot=*/true});
  return slot;
}

/// In a loop one slot would not do, since the copies of all rounds are alive at once.
llvm::Value *FunctionLowering::allocateUntilReturn(const Expr &value) {
  if (loopDepth_ == 0) {
    temporaryBytes_ += value.type->size;
    return allocate(types_.storageType(value.type), "copy");
  }
  if (!ownedBlocks_) {
    ownedBlocks_ = allocate(types_.pointer(), "owned.blocks");
    llvm::IRBuilder<>(endOfPrologue_)
        .CreateStore(llvm::ConstantPointerNull::get(types_.pointer()), ownedBlocks_);
  }
  uint64_t size = function_->getDataLayout().getTypeAllocSize(types_.storageType(value.type));
  return callRuntime(routines::NewInChain, {ownedBlocks_, builder_.getInt64(size)}, value.span);
}

void FunctionLowering::own(llvm::Value *address, const Type *type) {
  if (type->isManaged)
    lifetimes_.push_back({address, type, /*isSlot=*/false});
}

void FunctionLowering::releaseSince(size_t keptCount) {
  for (const Lifetime &lifetime : llvm::reverse(llvm::drop_begin(lifetimes_, keptCount)))
    if (!lifetime.isSlot)
      module_.values.apply(builder_, ValueOperations::Release, lifetime.address, lifetime.type);
}

void FunctionLowering::endLifetimes(size_t keptCount) {
  releaseSince(keptCount);
  while (lifetimes_.size() > keptCount) {
    Lifetime ended = lifetimes_.pop_back_val();
    if (ended.isSlot)
      freeTemporaries_[ended.type->size].push_back(llvm::cast<llvm::AllocaInst>(ended.address));
  }
}

} // namespace pins
