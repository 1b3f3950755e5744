// Where variables live: in a global, in a slot of their own, or in a frame up the static links.

#include "CodeGen/FunctionLowering.h"

namespace pins {

void FunctionLowering::allocateSlot(const VarDecl &variable) {
  llvm::Value *slot = prologue_.allocate(types_.slotType(variable), variable.name.text() + ".addr");
  module_.markSource(*slot, variable);
  slots_[&variable] = slot;
}

llvm::Value *FunctionLowering::slotOf(const VarDecl &variable) {
  if (!variable.owner)
    return module_.globalFor(variable);
  if (llvm::Value *slot = slots_.lookup(&variable))
    return slot;
  return links_.addressOf(variable);
}

llvm::Value *FunctionLowering::storageOf(const VarDecl &variable) {
  if (llvm::Value *block = blocks_.lookup(&variable))
    return block;
  llvm::Value *slot = slotOf(variable);
  return types_.slotHoldsAddress(variable)
             ? module_.loadHiddenPointer(builder_, slot, variable.name.text())
             : slot;
}

Place FunctionLowering::placeOf(const VarDecl &variable) {
  return {.address = storageOf(variable),
          .type = variable.type,
          .name = variable.name.text(),
          .variable = isIndirect(variable) ? nullptr : &variable};
}

void FunctionLowering::clearVariables(const ScopeExpr &scope) {
  for (const Decl *decl : scope.decls) {
    const auto *variable = llvm::dyn_cast<VarDecl>(decl);
    if (!variable || variable->type->size == 0 || (variable->owner && variable->initializer))
      continue;
    // A listing shows this under the declaration, but a debugger should not stop there.
    bool isListed = module_.options.marksSources && !module_.options.debugInfo;
    Located located(debug_, isListed ? variable->name.span : Span());
    // A global is zero already, unless a loop enters its scope again.
    if (!variable->owner && loopDepth_ == 0)
      module_.values.apply(builder_, ValueOperations::Initialize, storageOf(*variable),
                           variable->type);
    else if (variable->padding)
      builder_.CreateMemSet(storageOf(*variable), builder_.getInt8(0),
                            variable->type->size + variable->padding, {});
    else
      clear(placeOf(*variable));
    if (variable->owner && variable->type->isManaged)
      lifetimes_.own(storageOf(*variable), variable->type);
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

/// A global is overwritten, because it already holds the starting value of its type: a function may
/// read it before its initialiser has run. A local is still uninitialised here.
void FunctionLowering::runInitializer(const VarDecl &variable) {
  Located located(debug_, variable.name.span);
  Lifetimes::Mark mark = lifetimes_.mark();
  llvm::Value *value = lowerValue(*variable.initializer);
  if (variable.owner)
    store(value, placeOf(variable));
  else
    overwrite(value, placeOf(variable));
  lifetimes_.endSince(mark);
  if (variable.owner)
    lifetimes_.own(storageOf(variable), variable.type);
}

/// A variable that the checker has made up has no name in the source, and gets no probe.
void FunctionLowering::probeVariable(const VarDecl &variable, Span scope) {
  if (probes_.areWanted() && variable.name.span.isValid())
    probes_.add({Probe::Kind::Variable, &variable, scope}, storageOf(variable));
}

llvm::Value *FunctionLowering::lowerScopeExpr(const ScopeExpr &node) {
  DebugScopes::Nested scope(debug_, node);
  for (const Decl *decl : node.decls)
    if (const auto *variable = llvm::dyn_cast<VarDecl>(decl))
      debug_.describeVariable(*variable, slots_.lookup(variable));

  if (node.initialization == Initialization::OnScopeEntry) {
    Located atBody(debug_, node.body->span);
    clearVariables(node);
  }
  for (const Decl *decl : node.decls) {
    const auto *variable = llvm::dyn_cast<VarDecl>(decl);
    if (!variable)
      continue;
    if (variable->initializer)
      runInitializer(*variable);
    probeVariable(*variable, node.span);
  }
  return lowerValue(*node.body);
}

} // namespace pins
