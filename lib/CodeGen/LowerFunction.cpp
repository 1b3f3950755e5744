// The start and the end of a function.

#include "AST/Temporaries.h"
#include "CodeGen/FunctionLowering.h"
#include "pins/AST/Walk.h"

#include "llvm/Transforms/Utils/BasicBlockUtils.h"

namespace pins {

/// A function whose slots take more bytes than this is never inlined. Its caller would hold the
/// slots for longer, and could overflow a stack that is otherwise large enough.
constexpr uint64_t MostInlinedStackBytes = uint64_t{64} << 10;

FunctionLowering::FunctionLowering(ModuleLowering &module, const FunctionInfo &function)
    : module_(module), types_(module.types), info_(function),
      function_(llvm::cast<llvm::Function>(module.functionFor(*function.decl).getCallee())),
      builder_(module.module.getContext()), prologue_(*function_, builder_),
      links_(module, function, prologue_, builder_), lifetimes_(module, prologue_, builder_),
      debug_(module, function, *function_, links_, builder_),
      probes_(module, function.decl, builder_) {}

void FunctionLowering::lowerFunction() {
  const Expr &body = *info_.decl->body;
  enterFunction();
  if (info_.module)
    startModule(*info_.module);
  if (probes_.areWanted())
    probeStart();
  llvm::Value *result = lowerValue(body);
  {
    Span last = yieldingExpr(&body)->span;
    Located atEnd(debug_, (last.size() > 0 ? last : body.span).last());
    leaveFunction(result);
  }
  prologue_.finish();
  llvm::EliminateUnreachableBlocks(*function_);
  forbidInliningIfLarge();
  assert(lifetimes_.temporaryBytes() == temporaryBytesOf(*info_.decl) &&
         "the front end counts other slots");
}

void FunctionLowering::enterFunction() {
  allocateVariables();
  guardLocals();
  receiveArguments();
  for (const ScopeExpr *scope : info_.scopes)
    if (scope->initialization == Initialization::OnFunctionEntry)
      clearVariables(*scope);
  links_.publishFrame();
  prologue_.startBody(builder_);
  debug_.describeOuterVariables(prologue_);
}

void FunctionLowering::allocateVariables() {
  auto allocate = [&](const VarDecl &variable) {
    if (variable.owner && !module_.frames.isCaptured(variable))
      allocateSlot(variable);
  };
  for (const VarDecl *parameter : info_.decl->parameters)
    allocate(*parameter);
  for (const ScopeExpr *scope : info_.scopes)
    for (const Decl *decl : scope->decls)
      if (const auto *variable = llvm::dyn_cast<VarDecl>(decl))
        allocate(*variable);
}

void FunctionLowering::receiveArguments() {
  llvm::Argument *next = function_->arg_begin();
  auto receive = [&](llvm::StringRef name) {
    next->setName(name);
    return next++;
  };
  if (info_.takesLink())
    links_.receiveLink(*next++);
  if (info_.decl->needsResultSlot())
    resultAddress_ = receive("result");

  for (auto [index, parameter] : llvm::enumerate(info_.decl->parameters)) {
    if (!parameter->type->isVoid())
      receiveArgument(*parameter, receive(parameter->name.text()));
    debug_.describeVariable(*parameter, slots_.lookup(parameter), index + 1);
  }
  assert(next == function_->arg_end() && "the signature has other parameters");
}

void FunctionLowering::receiveArgument(const VarDecl &parameter, llvm::Value *argument) {
  // A guarded parameter needs a copy of its own, which dies on return.
  if (isIndirect(parameter) && !module_.guarded.contains(parameter)) {
    builder_.CreateStore(argument, slotOf(parameter));
    return;
  }
  if (parameter.padding)
    builder_.CreateMemSet(storageOf(parameter), builder_.getInt8(0),
                          parameter.type->size + parameter.padding, {});
  Place place = placeOf(parameter);
  store(argument, place);
  lifetimes_.own(place.address, parameter.type);
}

void FunctionLowering::leaveFunction(llvm::Value *result) {
  if (resultAddress_ && result)
    result = passAggregateResult(result);
  lifetimes_.releaseAll();
  releaseGuardedLocals();
  links_.withdrawFrame();

  llvm::Type *type = function_->getReturnType();
  if (type->isVoidTy())
    builder_.CreateRetVoid();
  else
    builder_.CreateRet(result ? result : llvm::Constant::getNullValue(type));
}

/// Returns the address at which the caller will find the result.
llvm::Value *FunctionLowering::passAggregateResult(llvm::Value *aggregate) {
  uint64_t size = info_.decl->resultType()->size;
  if (info_.decl->resultPassing == ResultPassing::Copy) {
    store(aggregate, {resultAddress_, info_.decl->resultType()});
    return resultAddress_;
  }

  // The result is returned by reference, unless it lies in one of this function's stack slots,
  // which die on return. It may have come from another call, so its address is tested at run time.
  llvm::Value *isDying = builder_.getFalse();
  for (llvm::AllocaInst *slot : prologue_.slots()) {
    uint64_t slotSize = prologue_.sizeOf(slot->getAllocatedType());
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

/// Emits the start of a module's initialiser: it returns at once if it has run before, and
/// otherwise calls the initialisers of the imported modules.
void FunctionLowering::startModule(const ModuleDecl &module) {
  Located located(debug_, module.name.span);
  llvm::Value *hasStarted =
      module_.createGlobal(builder_.getInt1Ty(), module.name.text() + "..started");
  llvm::BasicBlock *again = makeBlock("started.before");
  llvm::BasicBlock *first = makeBlock("start");
  builder_.CreateCondBr(builder_.CreateLoad(builder_.getInt1Ty(), hasStarted, "has.started"), again,
                        first);
  startBlock(again);
  releaseGuardedLocals();
  builder_.CreateRetVoid();
  startBlock(first);
  builder_.CreateStore(builder_.getTrue(), hasStarted);

  // A module written in C has no initialiser, so the modules that it imports are initialised in its
  // place.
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

void FunctionLowering::probeStart() {
  const FunDecl &decl = *info_.decl;
  probes_.add({Probe::Kind::Enter, &decl, decl.span},
              info_.hasFrame() ? links_.frameOf(info_) : nullptr,
              info_.takesLink() ? links_.frameOf(*info_.parent) : nullptr);
  for (const VarDecl *parameter : decl.parameters)
    probeVariable(*parameter, decl.span);
  Span start = decl.name.span.isValid() ? decl.name.span : decl.body->span.first();
  probes_.add({Probe::Kind::Start, &decl, start});
}

void FunctionLowering::forbidInliningIfLarge() {
  uint64_t bytes = 0;
  for (llvm::AllocaInst *slot : prologue_.slots())
    bytes += prologue_.sizeOf(slot->getAllocatedType());
  if (bytes > MostInlinedStackBytes)
    function_->addFnAttr(llvm::Attribute::NoInline);
}

} // namespace pins
