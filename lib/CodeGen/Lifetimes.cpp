#include "CodeGen/Lifetimes.h"

#include "AST/Temporaries.h"

namespace pins {

llvm::Value *Lifetimes::takeTemporary(const Type *type) {
  llvm::Type *lowered = module_.types.storageType(type);
  llvm::SmallVector<llvm::AllocaInst *> &free = freeSlots_[type->size];
  if (free.empty()) {
    free.push_back(prologue_.allocate(lowered, "temporary"));
    temporaryBytes_ += type->size < SmallestCountedTemporary ? 0 : type->size;
  }
  llvm::AllocaInst *slot = free.pop_back_val();
  // A reused slot may have been allocated for another type of this size, which may need less
  // storage or alignment.
  if (prologue_.sizeOf(lowered) > prologue_.sizeOf(slot->getAllocatedType()))
    slot->setAllocatedType(lowered);
  slot->setAlignment(std::max(slot->getAlign(), slot->getDataLayout().getPrefTypeAlign(lowered)));
  alive_.push_back({slot, type, /*isSlot=*/true});
  return slot;
}

void Lifetimes::own(llvm::Value *address, const Type *type) {
  if (type->isManaged)
    alive_.push_back({address, type, /*isSlot=*/false});
}

void Lifetimes::releaseSince(Mark mark) {
  assert(mark <= alive_.size() && "lives must end in reverse order");
  for (const Lifetime &lifetime : llvm::reverse(llvm::drop_begin(alive_, mark)))
    if (!lifetime.isSlot)
      module_.values.apply(builder_, ValueOperations::Release, lifetime.address, lifetime.type);
}

void Lifetimes::endSince(Mark mark) {
  releaseSince(mark);
  while (alive_.size() > mark) {
    Lifetime ended = alive_.pop_back_val();
    if (ended.isSlot)
      freeSlots_[ended.type->size].push_back(llvm::cast<llvm::AllocaInst>(ended.address));
  }
}

llvm::Value *Lifetimes::allocateUntilReturn(const Type *type, bool isInLoop, Site site) {
  llvm::Type *lowered = module_.types.storageType(type);
  if (!isInLoop) {
    temporaryBytes_ += type->size;
    return prologue_.allocate(lowered, "copy");
  }
  if (!ownedBlocks_) {
    llvm::PointerType *pointer = module_.types.pointer();
    ownedBlocks_ = prologue_.allocate(pointer, "owned.blocks");
    llvm::IRBuilder<>(prologue_.end())
        .CreateStore(llvm::ConstantPointerNull::get(pointer), ownedBlocks_);
  }
  return module_.runtime.call(builder_, routines::NewInChain,
                              {ownedBlocks_, builder_.getInt64(prologue_.sizeOf(lowered))}, site);
}

void Lifetimes::releaseAll() {
  releaseSince(0);
  if (ownedBlocks_)
    module_.runtime.call(builder_, routines::DeleteChain, ownedBlocks_, {});
}

} // namespace pins
