#include "CodeGen/DebugScopes.h"

namespace pins {

DebugScopes::DebugScopes(ModuleLowering &module, const FunctionInfo &function,
                         llvm::Function &lowered, StaticLinks &links, llvm::IRBuilderBase &builder)
    : module_(module), function_(function), links_(links), builder_(builder) {
  if (module.debugInfo)
    current_ = module.debugInfo->describeFunction(*function.decl, lowered);
}

DebugScopes::Located::Located(DebugScopes &scopes, Span span)
    : builder_(scopes.builder_), outer_(builder_.getCurrentDebugLocation()) {
  if (scopes.current_ && span.isValid())
    builder_.SetCurrentDebugLocation(scopes.module_.debugInfo->locate(span, scopes.current_));
}

DebugScopes::Nested::Nested(DebugScopes &scopes, const Expr &scope)
    : scopes_(scopes), outer_(scopes.current_) {
  if (outer_)
    scopes.current_ = scopes.module_.debugInfo->describeScope(scope, outer_);
}

void DebugScopes::describeVariable(const VarDecl &variable, llvm::Value *slot,
                                   unsigned argumentNumber) {
  if (!current_ || !variable.owner)
    return;
  DebugInfo::Storage storage{slot};
  if (!slot)
    storage = {links_.frameOf(function_), /*holdsLink=*/false, links_.offsetOf(variable)};
  storage.holdsAddress = module_.types.slotHoldsAddress(variable);
  module_.debugInfo->describeLocal(variable, argumentNumber, storage, current_,
                                   builder_.GetInsertBlock());
}

/// LLVM cannot describe a static link to a debugger. So the variables of enclosing functions are
/// described as if they were local, with locations that go through the link.
void DebugScopes::describeOuterVariables(Prologue &prologue) {
  if (!current_)
    return;
  llvm::DenseSet<const Identifier *> takenNames;
  for (const VarDecl *parameter : function_.decl->parameters)
    takenNames.insert(parameter->name.identifier);
  llvm::DenseMap<const FunctionInfo *, llvm::Value *> frameSlots;

  for (const VarDecl *variable : function_.outerVariables) {
    const FunctionInfo &owner = module_.frames.of(*variable->owner);
    bool isReachable = module_.frames.isCaptured(*variable) && owner.depth >= function_.liveReach;
    if (!takenNames.insert(variable->name.identifier).second || !isReachable)
      continue;
    llvm::Value *&frameSlot = frameSlots[&owner];
    if (!frameSlot) {
      frameSlot =
          prologue.allocate(module_.types.pointer(), owner.decl->name.text() + ".frame.addr");
      builder_.CreateStore(links_.frameOf(owner), frameSlot);
    }
    DebugInfo::Storage storage{frameSlot, /*holdsLink=*/true, links_.offsetOf(*variable),
                               module_.types.slotHoldsAddress(*variable)};
    module_.debugInfo->describeLocal(*variable, 0, storage, current_, builder_.GetInsertBlock());
  }
}

} // namespace pins
