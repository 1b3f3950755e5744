// The start and the end of a function, and its stack slots.

#include "Basic/Limits.h"
#include "Basic/Text.h"
#include "CodeGen/FunctionLowering.h"
#include "pins/AST/Walk.h"

#include "llvm/Transforms/Utils/BasicBlockUtils.h"

namespace pins {

/// Inlining a function with more stack than this could overflow a stack that would have sufficed.
constexpr uint64_t MostInlinedStackBytes = uint64_t{64} << 10;

FunctionLowering::FunctionLowering(ModuleLowering &module, const FunctionInfo &function)
    : module_(module), types_(module.types), info_(function),
      function_(module.functionFor(*function.decl)), builder_(module.module.getContext()) {}

FunctionLowering::Located::Located(FunctionLowering &lowering, Span span)
    : builder_(lowering.builder_), outer_(builder_.getCurrentDebugLocation()) {
  if (lowering.debugScope_ && span.isValid())
    builder_.SetCurrentDebugLocation(
        lowering.module_.debugInfo->locate(span, lowering.debugScope_));
}

void FunctionLowering::lowerFunction() {
  const Expr &body = *info_.decl->body;
  enterFunction();
  llvm::Value *result = lowerValue(body);
  {
    Located atEnd(*this, body.span.isValid() ? yieldingExpr(&body)->span.last() : Span{});
    leaveFunction(result);
  }
  endOfSlots_->eraseFromParent();
  endOfPrologue_->eraseFromParent();
  llvm::EliminateUnreachableBlocks(*function_);
  checkStackUse();
}

void FunctionLowering::enterFunction() {
  auto addPlaceholder = [&] {
    return builder_.Insert(new llvm::FreezeInst(builder_.getTrue()));
  };
  if (module_.debugInfo)
    debugScope_ = module_.debugInfo->describeFunction(*info_.decl, *function_);
  startBlock(makeBlock("entry"));
  endOfSlots_ = addPlaceholder();
  allocateVariables();
  receiveArguments();
  for (const ScopeExpr *scope : info_.scopes)
    if (scope->initialization == Initialization::OnFunctionEntry)
      clearVariables(*scope);

  if (info_.publishesFrame) {
    llvm::Value *published = module_.publishedFrameOf(info_);
    previousPublishedFrame_ = builder_.CreateLoad(types_.pointer(), published, "previous.frame");
    builder_.CreateStore(frameOf(info_), published);
  }
  endOfPrologue_ = addPlaceholder();
  if (debugScope_)
    describeOuterVariables();
}

void FunctionLowering::allocateVariables() {
  frames_.push_back(info_.hasFrame() ? allocate(types_.frameType(info_), "frame") : nullptr);
  auto allocateSlot = [&](const VarDecl &variable, llvm::StringRef suffix) {
    if (variable.owner && !module_.frames.isCaptured(variable))
      slots_[&variable] = allocate(types_.slotType(variable), variable.name.text() + suffix);
  };
  for (const VarDecl *parameter : info_.decl->parameters)
    allocateSlot(*parameter, ".addr");
  for (const ScopeExpr *scope : info_.scopes)
    for (const Decl *decl : scope->decls)
      if (const auto *variable = llvm::dyn_cast<VarDecl>(decl))
        allocateSlot(*variable, ".addr");
}

void FunctionLowering::receiveArguments() {
  llvm::Argument *next = function_->arg_begin();
  auto receive = [&](llvm::StringRef name) {
    next->setName(name);
    return next++;
  };
  if (info_.takesLink())
    frames_.push_back(receive("link"));
  if (info_.frameHoldsLink)
    builder_.CreateStore(
        frames_[1], builder_.CreateStructGEP(types_.frameType(info_), frames_[0], 0, "link.addr"));
  if (info_.decl->resultType()->isAggregate())
    resultAddress_ = receive("result");

  for (auto [index, parameter] : llvm::enumerate(info_.decl->parameters)) {
    if (parameter->padding)
      builder_.CreateMemSet(slotOf(*parameter), builder_.getInt8(0),
                            parameter->type->size + parameter->padding, {});
    if (isIndirect(*parameter))
      builder_.CreateStore(receive(parameter->name.text()), slotOf(*parameter));
    else if (!parameter->type->isVoid())
      store(receive(parameter->name.text()), placeOf(*parameter));
    describeVariable(*parameter, index + 1);
  }
}

void FunctionLowering::leaveFunction(llvm::Value *result) {
  if (resultAddress_)
    result = passAggregateResult(result);
  if (ownedBlocks_)
    callRuntime(routines::DeleteChain, ownedBlocks_, {});
  if (previousPublishedFrame_)
    builder_.CreateStore(previousPublishedFrame_, module_.publishedFrameOf(info_));

  llvm::Type *type = function_->getReturnType();
  if (type->isVoidTy())
    builder_.CreateRetVoid();
  else
    builder_.CreateRet(result ? result : llvm::Constant::getNullValue(type));
}

/// Returns where the caller will find the result.
llvm::Value *FunctionLowering::passAggregateResult(llvm::Value *aggregate) {
  uint64_t size = info_.decl->resultType()->size;
  if (!info_.decl->returnsReference) {
    builder_.CreateMemCpy(resultAddress_, {}, aggregate, {}, size);
    return resultAddress_;
  }

  // The aggregate may have come back from another call, so only its address can tell whether it
  // lies in this activation and is about to die.
  llvm::Value *isDying = builder_.getFalse();
  for (llvm::AllocaInst *slot : allSlots_) {
    uint64_t slotSize = function_->getDataLayout().getTypeAllocSize(slot->getAllocatedType());
    if (slot->getAllocatedType()->isAggregateType() && slotSize >= size) {
      llvm::Value *offset = builder_.CreatePtrDiff(builder_.getInt8Ty(), aggregate, slot);
      isDying = builder_.CreateOr(builder_.CreateICmpULT(offset, builder_.getInt64(slotSize)),
                                  isDying, "is.dying");
    }
  }
  llvm::BasicBlock *copy = makeBlock("result.copy");
  llvm::BasicBlock *done = makeBlock("result.done");
  builder_.CreateCondBr(isDying, copy, done);
  startBlock(copy);
  builder_.CreateMemCpy(resultAddress_, {}, aggregate, {}, size);
  builder_.CreateBr(done);
  startBlock(done);
  return builder_.CreateSelect(isDying, resultAddress_, aggregate);
}

void FunctionLowering::checkStackUse() {
  uint64_t bytes = 0;
  for (llvm::AllocaInst *slot : allSlots_)
    bytes = llvm::SaturatingAdd<uint64_t>(
        bytes, function_->getDataLayout().getTypeAllocSize(slot->getAllocatedType()));
  if (bytes > MostInlinedStackBytes)
    function_->addFnAttr(llvm::Attribute::NoInline);
  if (bytes > limits::StorageBytes) {
    const FunDecl &decl = *info_.decl;
    module_.diagnostics.report(Diag::StorageTooLarge,
                               decl.isProgramBody ? decl.body->span : decl.name.span,
                               "the variables and copies in " + quoted(decl.name.text()));
  }
}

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
  takenTemporaries_.push_back(free.empty() ? allocate(lowered, "temporary") : free.pop_back_val());
  return takenTemporaries_.back();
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

void FunctionLowering::releaseTemporaries(size_t keptCount) {
  while (takenTemporaries_.size() > keptCount) {
    llvm::AllocaInst *slot = takenTemporaries_.pop_back_val();
    freeTemporaries_[slot->getAllocatedType()].push_back(slot);
  }
}

} // namespace pins
