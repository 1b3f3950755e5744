#include "CodeGen/OwnedModule.h"

#include "CodeGen/ModuleSetup.h"
#include "CodeGen/StandIns.h"

#include "llvm/IR/Module.h"

namespace pins {

OwnedModule::OwnedModule(bool keepsNames) : context_(std::make_unique<llvm::LLVMContext>()) {
  context_->setDiscardValueNames(!keepsNames);
}

OwnedModule::~OwnedModule() = default;

llvm::Error OwnedModule::lower(const Frontend &frontend, const LoweringOptions &options,
                               llvm::ArrayRef<Decl *> decls) {
  return pins::lower(frontend, *context_, options, decls).moveInto(module_);
}

void OwnedModule::lowerStandIn(const FunDecl &external, const SourceManager &sources,
                               const Target &target, bool checks) {
  module_ = createModule(*context_, target);
  defineStandIn(*module_, external, sources, checks);
}

} // namespace pins
