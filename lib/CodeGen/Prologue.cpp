#include "CodeGen/Prologue.h"

namespace pins {

static llvm::Instruction *addMarker(llvm::IRBuilderBase &builder) {
  return builder.Insert(new llvm::FreezeInst(builder.getTrue()));
}

Prologue::Prologue(llvm::Function &function, llvm::IRBuilderBase &builder)
    : layout_(function.getDataLayout()) {
  builder.SetInsertPoint(llvm::BasicBlock::Create(function.getContext(), "entry", &function));
  endOfSlots_ = addMarker(builder);
}

llvm::AllocaInst *Prologue::allocate(llvm::Type *type, const llvm::Twine &name) {
  slots_.push_back(new llvm::AllocaInst(type, 0, nullptr, layout_.getPrefTypeAlign(type), name,
                                        endOfSlots_->getIterator()));
  return slots_.back();
}

uint64_t Prologue::sizeOf(llvm::Type *type) const {
  return layout_.getTypeAllocSize(type);
}

void Prologue::startBody(llvm::IRBuilderBase &builder) {
  assert(builder.GetInsertBlock()->isEntryBlock() && "the prologue must not branch");
  end_ = addMarker(builder);
}

llvm::Instruction *Prologue::end() const {
  assert(end_ && "the arguments have not been received yet");
  return end_;
}

void Prologue::finish() {
  endOfSlots_->eraseFromParent();
  end_->eraseFromParent();
}

} // namespace pins
