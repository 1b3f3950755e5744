// Gives the guarded variables of --checks their blocks; see GuardedVariables.h.

#include "CodeGen/FunctionLowering.h"

using llvm::Value;

namespace pins {

llvm::Constant *ModuleLowering::describeVariable(const VarDecl &variable) {
  llvm::Constant *&known = descriptions_[&variable];
  if (!known)
    known = runtime.describeVariable({variable.name.span, variable.owner}, variable.name.text(),
                                     variable.type->size, variable.padding);
  return known;
}

Value *ModuleLowering::guardString(const StringLiteral &string, llvm::IRBuilderBase &builder) {
  llvm::GlobalVariable *slot = createGlobal(types.pointer(), ".string");
  guardedStrings_.emplace_back(&string, slot);
  return loadHiddenPointer(builder, slot, "string");
}

void ModuleLowering::guardGlobals(llvm::IRBuilderBase &builder) {
  for (const VarDecl *variable : guarded.ownedBy(nullptr)) {
    Value *block = runtime.call(builder, routines::GuardGlobal, describeVariable(*variable), {});
    builder.CreateStore(block, globalFor(*variable));
  }
  for (auto [string, slot] : guardedStrings_) {
    uint64_t size = string->value.size() + 1;
    Value *description = runtime.describeVariable({string->span}, "", size, /*padding=*/0);
    Value *block = runtime.call(builder, routines::GuardGlobal, description, {});
    builder.CreateMemCpy(block, {}, runtime.text(string->value), {}, size);
    builder.CreateStore(block, slot);
  }
}

void FunctionLowering::guardLocals() {
  for (const VarDecl *variable : module_.guarded.ownedBy(info_.decl)) {
    Value *block = callRuntime(routines::GuardLocal, module_.describeVariable(*variable), {});
    block->setName(variable->name.text() + ".block");
    blocks_[variable] = block;
    // A loop variable gets its slot only at its loop.
    if (variable->role != VarRole::LoopVariable)
      builder_.CreateStore(block, slotOf(*variable));
  }
}

void FunctionLowering::releaseGuardedLocals() {
  for (const VarDecl *variable : module_.guarded.ownedBy(info_.decl))
    callRuntime(routines::ReleaseLocal, {blocks_.at(variable), module_.describeVariable(*variable)},
                {});
}

} // namespace pins
