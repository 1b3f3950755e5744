#include "Backend/FastPaths.h"

#include "AST/Symbols.h"
#include "Backend/EmbeddedRuntime.h"
#include "CodeGen/CallRecords.h"

#include "llvm/ADT/StringSet.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Module.h"
#include "llvm/Linker/Linker.h"

namespace pins {

static void prepareForInlining(llvm::Module &module, const llvm::StringSet<> &linkedNames) {
  for (const auto &name : linkedNames) {
    llvm::Function *function = module.getFunction(name.getKey());
    if (!function || function->isDeclaration())
      continue;
    function->setLinkage(llvm::Function::InternalLinkage);
    // LLVM inlines a function only if these attributes are compatible with the caller's.
    function->removeFnAttr("no-builtins");
    function->removeFnAttr("target-features");
    // This attribute would make LLVM spend time on building a second subtarget.
    function->removeFnAttr("min-legal-vector-width");
    function->addFnAttr(llvm::Attribute::InlineHint);
    if (hasChecks(module))
      markCallsOfRoutine(*function);
  }
}

llvm::Error linkFastPaths(llvm::Module &module, const Target &target,
                          const BackendOptions &options) {
  // Lazily, so that only the bodies which the program needs are parsed.
  llvm::MemoryBufferRef bitcode(runtimeFor(target).fastPaths, "runtime");
  auto runtime = llvm::getLazyBitcodeModule(bitcode, module.getContext());
  if (!runtime)
    return runtime.takeError();
  // A hosted program writes to the C library's buffer, not to the runtime's.
  if (options.runtime == RuntimeKind::Hosted)
    for (llvm::StringRef name : {symbols::Write, symbols::WriteByte})
      (*runtime)->getFunction(name)->deleteBody();
  // The two triples may differ in the vendor field, which has no effect on the code.
  (*runtime)->setTargetTriple(module.getTargetTriple());
  if (llvm::Linker::linkModules(module, std::move(*runtime), llvm::Linker::LinkOnlyNeeded,
                                prepareForInlining))
    return llvm::createStringError("cannot link the runtime's bitcode");
  if (llvm::GlobalVariable *flag = module.getNamedGlobal(symbols::MayHaveForeignText)) {
    flag->setInitializer(
        llvm::ConstantInt::get(flag->getValueType(), options.hasForeignCode ? 1 : 0));
    flag->setLinkage(llvm::GlobalValue::InternalLinkage);
  }
  return llvm::Error::success();
}

} // namespace pins
