// Stack slots, and the values in them that must be released.
//
// Temporaries and managed variables begin their lives in order and end them in reverse, so one
// stack describes them all. A statement or a scalar expression ends the lives that it began.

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

llvm::Value *FunctionLowering::takeTemporary(const Type *type) {
  llvm::Type *lowered = types_.memoryType(type);
  auto &free = freeTemporaries_[lowered];
  lifetimes_.push_back(
      {free.empty() ? allocate(lowered, "temporary") : free.pop_back_val(), nullptr});
  return lifetimes_.back().address;
}

/// In a loop one slot would not do, since the copies of all rounds are alive at once.
llvm::Value *FunctionLowering::allocateUntilReturn(const Expr &value) {
  if (loopDepth_ == 0)
    return allocate(types_.memoryType(value.type), "copy");
  if (!ownedBlocks_) {
    ownedBlocks_ = allocate(types_.pointer(), "owned.blocks");
    llvm::IRBuilder<>(endOfPrologue_)
        .CreateStore(llvm::ConstantPointerNull::get(types_.pointer()), ownedBlocks_);
  }
  return callRuntime(routines::NewInChain, {ownedBlocks_, builder_.getInt64(value.type->size)},
                     value.span);
}

void FunctionLowering::own(llvm::Value *address, const Type *type) {
  if (type->isManaged)
    lifetimes_.push_back({address, type});
}

void FunctionLowering::releaseSince(size_t keptCount) {
  for (const Lifetime &lifetime : llvm::reverse(llvm::drop_begin(lifetimes_, keptCount)))
    if (lifetime.owned)
      module_.values.apply(builder_, ValueOperations::Release, lifetime.address, lifetime.owned);
}

void FunctionLowering::endLifetimes(size_t keptCount) {
  releaseSince(keptCount);
  while (lifetimes_.size() > keptCount) {
    Lifetime ended = lifetimes_.pop_back_val();
    if (auto *slot = ended.owned ? nullptr : llvm::cast<llvm::AllocaInst>(ended.address))
      freeTemporaries_[slot->getAllocatedType()].push_back(slot);
  }
}

} // namespace pins
