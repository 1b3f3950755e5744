// Where variables live: in a global, in a slot of their own, or in a frame up the static links.

#include "CodeGen/FunctionLowering.h"

#include "llvm/Support/SaveAndRestore.h"

namespace pins {

/// The frame of this function or of an enclosing one, for variables and for calls alike. Links
/// never change, so each is followed once, at the start of the function.
llvm::Value *FunctionLowering::frameOf(const FunctionInfo &owner) {
  size_t levelsOut = info_.depth - owner.depth;
  if (levelsOut < frames_.size())
    return frames_[levelsOut];

  llvm::IRBuilder<> prologue(endOfPrologue_);
  const FunctionInfo *inner = &info_;
  for (size_t level = 1; level <= levelsOut; ++level, inner = inner->parent) {
    // The link is the first field, so it has the address of the frame itself.
    if (level == frames_.size())
      frames_.push_back(
          loadHiddenPointer(prologue, frames_.back(), inner->parent->decl->name.text() + ".frame"));
  }
  return frames_.back();
}

/// Where the parent's frame may be gone, only a function that never runs would follow the link.
llvm::Value *FunctionLowering::linkFor(const FunctionInfo &callee) {
  if (callee.parent->depth < info_.liveReach)
    return llvm::ConstantPointerNull::get(types_.pointer());
  return frameOf(*callee.parent);
}

llvm::Value *FunctionLowering::loadHiddenPointer(llvm::IRBuilderBase &builder, llvm::Value *address,
                                                 const llvm::Twine &name) {
  llvm::LoadInst *pointer = builder.CreateLoad(types_.pointer(), address, name);
  if (module_.aliasTags)
    pointer->setMetadata(llvm::LLVMContext::MD_tbaa, module_.aliasTags->tagForHiddenPointers());
  return pointer;
}

llvm::Value *FunctionLowering::slotOf(const VarDecl &variable) {
  if (!variable.owner)
    return module_.globalFor(variable);
  if (llvm::Value *slot = slots_.lookup(&variable))
    return slot;
  const FunctionInfo &owner = module_.frames.of(*variable.owner);
  llvm::StructType *frameType = types_.frameType(owner);
  return builder_.CreateStructGEP(frameType, frameOf(owner), types_.indexInFrame(variable),
                                  variable.name.text() + ".addr");
}

Place FunctionLowering::placeOf(const VarDecl &variable) {
  llvm::Value *address = slotOf(variable);
  llvm::StringRef name = variable.name.text();
  if (isIndirect(variable))
    return {
        .address = loadHiddenPointer(builder_, address, name), .type = variable.type, .name = name};
  return {.address = address, .type = variable.type, .name = name, .variable = &variable};
}

void FunctionLowering::clearVariables(const ScopeExpr &scope) {
  for (const Decl *decl : scope.decls) {
    const auto *variable = llvm::dyn_cast<VarDecl>(decl);
    // A global is zero already, until a loop comes back to its scope.
    if (!variable || variable->type->size == 0 || (variable->owner && variable->initializer))
      continue;
    if (!variable->owner && loopDepth_ == 0)
      module_.values.apply(builder_, ValueOperations::Initialize, slotOf(*variable),
                           variable->type);
    else if (variable->padding)
      builder_.CreateMemSet(slotOf(*variable), builder_.getInt8(0),
                            variable->type->size + variable->padding, {});
    else
      clear(placeOf(*variable));
    if (variable->owner && variable->type->isManaged)
      own(slotOf(*variable), variable->type);
  }
}

/// Gives a place that holds no value yet the starting value of its type.
void FunctionLowering::clear(const Place &place) {
  if (place.type->isAggregate())
    builder_.CreateMemSet(place.address, builder_.getInt8(0), place.type->size, {});
  else
    store(llvm::Constant::getNullValue(types_.valueType(place.type)), place);
  module_.values.apply(builder_, ValueOperations::Initialize, place.address, place.type);
}

/// A routine may look at a global before its turn, so that has its starting value until now.
void FunctionLowering::runInitializer(const VarDecl &variable) {
  Located located(*this, variable.name.span);
  size_t lifetimeCount = lifetimes_.size();
  llvm::Value *value = lowerValue(*variable.initializer);
  if (variable.owner)
    store(value, placeOf(variable));
  else
    overwrite(value, placeOf(variable));
  endLifetimes(lifetimeCount);
  if (variable.owner)
    own(slotOf(variable), variable.type);
}

llvm::Value *FunctionLowering::lowerScopeExpr(const ScopeExpr &node) {
  llvm::SaveAndRestore outerScope(debugScope_);
  if (debugScope_)
    debugScope_ = module_.debugInfo->describeScope(node, debugScope_);
  for (const Decl *decl : node.decls)
    if (const auto *variable = llvm::dyn_cast<VarDecl>(decl))
      describeVariable(*variable);

  if (node.initialization == Initialization::OnScopeEntry) {
    Located atBody(*this, node.body->span);
    clearVariables(node);
  }
  for (const Decl *decl : node.decls)
    if (const auto *variable = llvm::dyn_cast<VarDecl>(decl); variable && variable->initializer)
      runInitializer(*variable);
  return lowerValue(*node.body);
}

void FunctionLowering::describeVariable(const VarDecl &variable, unsigned argumentNumber) {
  if (!debugScope_ || !variable.owner)
    return;
  DebugInfo::Storage storage{slots_.lookup(&variable)};
  if (!storage.slot) {
    const llvm::StructLayout *layout =
        function_->getDataLayout().getStructLayout(types_.frameType(info_));
    storage = {frames_[0], /*holdsLink=*/false,
               layout->getElementOffset(types_.indexInFrame(variable))};
  }
  module_.debugInfo->describeLocal(variable, argumentNumber, storage, debugScope_,
                                   builder_.GetInsertBlock());
}

/// LLVM cannot describe a static link to a debugger. So the variables of enclosing functions are
/// described as if they were local, with locations that go through the link.
void FunctionLowering::describeOuterVariables() {
  llvm::DenseSet<const Identifier *> hidden;
  for (const VarDecl *parameter : info_.decl->parameters)
    hidden.insert(parameter->name.identifier);
  llvm::DenseMap<const FunctionInfo *, llvm::Value *> frameSlots;

  for (const VarDecl *variable : info_.outerVariables) {
    const FunctionInfo &owner = module_.frames.of(*variable->owner);
    bool isReachable = module_.frames.isCaptured(*variable) && owner.depth >= info_.liveReach;
    if (!hidden.insert(variable->name.identifier).second || !isReachable)
      continue;
    llvm::Value *&frameSlot = frameSlots[&owner];
    if (!frameSlot) {
      frameSlot = allocate(types_.pointer(), owner.decl->name.text() + ".frame.addr");
      builder_.CreateStore(frameOf(owner), frameSlot);
    }
    const llvm::StructLayout *layout =
        function_->getDataLayout().getStructLayout(types_.frameType(owner));
    DebugInfo::Storage storage{frameSlot, /*holdsLink=*/true,
                               layout->getElementOffset(types_.indexInFrame(*variable))};
    module_.debugInfo->describeLocal(*variable, 0, storage, debugScope_, builder_.GetInsertBlock());
  }
}

} // namespace pins
