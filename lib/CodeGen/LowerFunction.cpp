// The start and the end of a function.

#include "AST/Temporaries.h"
#include "CodeGen/FunctionLowering.h"
#include "pins/AST/Walk.h"

#include "llvm/Transforms/Utils/BasicBlockUtils.h"

namespace pins {

/// Inlining a function with more stack than this could overflow a stack that would have sufficed.
constexpr uint64_t MostInlinedStackBytes = uint64_t{64} << 10;

FunctionLowering::FunctionLowering(ModuleLowering &module, const FunctionInfo &function)
    : module_(module), types_(module.types), info_(function),
      function_(llvm::cast<llvm::Function>(module.functionFor(*function.decl).getCallee())),
      builder_(module.module.getContext()) {}

FunctionLowering::Located::Located(FunctionLowering &lowering, Span span)
    : builder_(lowering.builder_), outer_(builder_.getCurrentDebugLocation()) {
  if (lowering.debugScope_ && span.isValid())
    builder_.SetCurrentDebugLocation(
        lowering.module_.debugInfo->locate(span, lowering.debugScope_));
}

void FunctionLowering::lowerFunction() {
  const Expr &body = *info_.decl->body;
  enterFunction();
  if (info_.module)
    startModule(*info_.module);
  llvm::Value *result = lowerValue(body);
  {
    Span last = yieldingExpr(&body)->span;
    Located atEnd(*this, (last.size() > 0 ? last : body.span).last());
    leaveFunction(result);
  }
  endOfSlots_->eraseFromParent();
  endOfPrologue_->eraseFromParent();
  llvm::EliminateUnreachableBlocks(*function_);
  forbidInliningIfLarge();
  assert(temporaryBytes_ == temporaryBytesOf(*info_.decl) && "the front end counts other slots");
}

void FunctionLowering::enterFunction() {
  // Any instruction would do: it only marks a place to insert at, and lowerFunction() erases it.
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

/// The parent's frame is alive for the whole call, so loads from it may be moved out of loops.
void FunctionLowering::addLinkAttributes(llvm::Argument &link) {
  if (!module_.options.optimize || info_.liveReach == info_.depth)
    return;
  llvm::StructType *frame = types_.frameType(*info_.parent);
  const llvm::DataLayout &layout = function_->getDataLayout();
  llvm::AttrBuilder facts(builder_.getContext());
  facts.addAttribute(llvm::Attribute::NonNull).addAttribute(llvm::Attribute::NoUndef);
  facts.addDereferenceableAttr(layout.getTypeAllocSize(frame))
      .addAlignmentAttr(layout.getABITypeAlign(frame));
  link.addAttrs(facts);
}

void FunctionLowering::receiveArguments() {
  llvm::Argument *next = function_->arg_begin();
  auto receive = [&](llvm::StringRef name) {
    next->setName(name);
    return next++;
  };
  if (info_.takesLink()) {
    addLinkAttributes(*next);
    frames_.push_back(receive("link"));
  }
  if (info_.frameHoldsLink) {
    llvm::Value *ownFrame = frames_[0];
    llvm::Value *link = frames_[1];
    builder_.CreateStore(
        link, builder_.CreateStructGEP(types_.frameType(info_), ownFrame, 0, "link.addr"));
  }
  if (info_.decl->needsResultSlot())
    resultAddress_ = receive("result");

  for (auto [index, parameter] : llvm::enumerate(info_.decl->parameters)) {
    if (parameter->padding)
      builder_.CreateMemSet(slotOf(*parameter), builder_.getInt8(0),
                            parameter->type->size + parameter->padding, {});
    if (isIndirect(*parameter))
      builder_.CreateStore(receive(parameter->name.text()), slotOf(*parameter));
    else if (!parameter->type->isVoid())
      store(receive(parameter->name.text()), placeOf(*parameter));
    if (parameter->role == VarRole::CopyingParameter)
      own(slotOf(*parameter), parameter->type);
    describeVariable(*parameter, index + 1);
  }
}

void FunctionLowering::leaveFunction(llvm::Value *result) {
  if (resultAddress_ && result)
    result = passAggregateResult(result);
  releaseSince(0);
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
  if (info_.decl->resultPassing == ResultPassing::Copy) {
    store(aggregate, {resultAddress_, info_.decl->resultType()});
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

/// A module starts once, after the modules that it imports.
void FunctionLowering::startModule(const ModuleDecl &module) {
  Located located(*this, module.name.span);
  llvm::Value *hasStarted =
      module_.createGlobal(builder_.getInt1Ty(), module.name.text() + "..started");
  llvm::BasicBlock *again = makeBlock("started.before");
  llvm::BasicBlock *first = makeBlock("start");
  builder_.CreateCondBr(builder_.CreateLoad(builder_.getInt1Ty(), hasStarted, "has.started"), again,
                        first);
  startBlock(again);
  builder_.CreateRetVoid();
  startBlock(first);
  builder_.CreateStore(builder_.getTrue(), hasStarted);

  // A module in C has nothing to start, but stands for the modules that it uses.
  llvm::SmallVector<ModuleDecl::Import> pending(llvm::reverse(module.imports));
  llvm::DenseSet<const ModuleDecl *> seen;
  while (!pending.empty()) {
    const ModuleDecl *imported = pending.pop_back_val().module;
    if (!seen.insert(imported).second)
      continue;
    if (imported->origin == ModuleDecl::Origin::CImportFile)
      llvm::append_range(pending, llvm::reverse(imported->imports));
    else
      builder_.CreateCall(module_.functionFor(*imported->initializer));
  }
}

void FunctionLowering::forbidInliningIfLarge() {
  uint64_t bytes = 0;
  for (llvm::AllocaInst *slot : allSlots_)
    bytes += function_->getDataLayout().getTypeAllocSize(slot->getAllocatedType());
  if (bytes > MostInlinedStackBytes)
    function_->addFnAttr(llvm::Attribute::NoInline);
}

} // namespace pins
