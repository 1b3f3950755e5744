#include "CodeGen/ModuleSetup.h"

#include "llvm/IR/Module.h"
#include "llvm/TargetParser/Triple.h"

namespace pins {

llvm::Error requireValidProgram(const Frontend &frontend) {
  if (frontend.diagnostics().hasErrors())
    return llvm::createStringError("the program has errors");
  if (!frontend.hasCheckedProgram())
    return llvm::createStringError("the front end has not checked a program");
  return llvm::Error::success();
}

std::unique_ptr<llvm::Module> createModule(llvm::LLVMContext &context, const Target &target) {
  auto module = std::make_unique<llvm::Module>("program", context);
  llvm::Triple triple(target.triple);
  module->setTargetTriple(triple);
  module->setDataLayout(triple.computeDataLayout());
  return module;
}

} // namespace pins
