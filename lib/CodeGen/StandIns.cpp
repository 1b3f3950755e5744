#include "CodeGen/StandIns.h"

#include "Basic/Text.h"
#include "CodeGen/RuntimeInterface.h"

#include "llvm/IR/Module.h"

namespace pins {

void defineStandIn(llvm::Module &module, const FunDecl &external, const SourceManager &sources,
                   bool checks) {
  llvm::IRBuilder<> builder(module.getContext());
  auto *function =
      llvm::Function::Create(llvm::FunctionType::get(builder.getVoidTy(), /*isVarArg=*/false),
                             llvm::Function::ExternalLinkage, external.name.text(), module);
  llvm::GlobalAlias::create(markerOfStandIn(external), function);
  builder.SetInsertPoint(llvm::BasicBlock::Create(module.getContext(), "entry", function));
  RuntimeInterface runtime(module, sources, checks);
  runtime.call(builder, routines::Fail, runtime.text(messageOfStandIn(external)),
               {external.name.span, &external});
  builder.CreateUnreachable();
}

std::string markerOfStandIn(const FunDecl &external) {
  return "pins." + external.name.text().str() + "..missing";
}

std::string messageOfStandIn(const FunDecl &external) {
  return quoted(external.name.text()) + " has no body, and nothing that was linked provides it";
}

} // namespace pins
