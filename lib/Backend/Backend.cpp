#include "Backend/Backend.h"

#include "Backend/FastPaths.h"
#include "Backend/Pipeline.h"

#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"

namespace pins {

static const llvm::Target &initializeTarget(const llvm::Triple &triple) {
  if (triple.isX86()) {
    LLVMInitializeX86TargetInfo();
    LLVMInitializeX86Target();
    LLVMInitializeX86TargetMC();
    LLVMInitializeX86AsmPrinter();
  } else {
    LLVMInitializeAArch64TargetInfo();
    LLVMInitializeAArch64Target();
    LLVMInitializeAArch64TargetMC();
    LLVMInitializeAArch64AsmPrinter();
  }
  std::string neverFails;
  return *llvm::TargetRegistry::lookupTarget(triple, neverFails);
}

static llvm::CodeGenOptLevel codeGenLevelFor(OptLevel level) {
  switch (level) {
  case OptLevel::O0:
    return llvm::CodeGenOptLevel::None;
  case OptLevel::O1:
    return llvm::CodeGenOptLevel::Less;
  case OptLevel::O3:
    return llvm::CodeGenOptLevel::Aggressive;
  default:
    return llvm::CodeGenOptLevel::Default;
  }
}

Backend::Backend(BackendOptions options) : options_(std::move(options)) {
  llvm::Triple triple(options_.target->triple);
  llvm::TargetOptions targetOptions;
  targetOptions.MCOptions.AsmVerbose = true;
  machine_.reset(initializeTarget(triple).createTargetMachine(
      triple, options_.processor.name, options_.processor.features, targetOptions,
      options_.isFreestanding ? llvm::Reloc::Static : llvm::Reloc::PIC_, llvm::CodeModel::Small,
      codeGenLevelFor(options_.level)));
}

Backend::~Backend() = default;

llvm::Error Backend::verify(const llvm::Module &module) const {
  std::string problems;
  llvm::raw_string_ostream out(problems);
  if (options_.verify && llvm::verifyModule(module, &out))
    return llvm::createStringError("a fault in pinsc made invalid IR: " + problems);
  return llvm::Error::success();
}

/// The choices stand in the IR itself, so that a `.ll` file means the same to any other tool.
void Backend::setFunctionAttributes(llvm::Module &module) const {
  for (llvm::Function &function : module) {
    if (function.isDeclaration())
      continue;
    function.addFnAttr("target-cpu", options_.processor.name);
    if (options_.processor.name == "x86-64")
      function.addFnAttr("tune-cpu", "generic");
    if (!options_.processor.features.empty())
      function.addFnAttr("target-features", options_.processor.features);
    if (options_.level == OptLevel::O0)
      function.addFnAttr("frame-pointer", "all");
    if (options_.level == OptLevel::Os)
      function.addFnAttr(llvm::Attribute::OptimizeForSize);
  }
}

llvm::Error Backend::optimize(llvm::Module &module) {
  if (llvm::Error error = verify(module))
    return error;
  bool isForSpeed = options_.level != OptLevel::O0 && options_.level != OptLevel::Os;
  if (options_.isExecutable && isForSpeed)
    if (llvm::Error error = linkFastPaths(module, options_))
      return error;
  setFunctionAttributes(module);
  if (options_.level == OptLevel::O0)
    return llvm::Error::success();
  runPipeline(module, *machine_, options_.level);
  return verify(module);
}

llvm::Expected<std::string> Backend::emit(llvm::Module &module, CodeFormat format) {
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream out(bytes);
  if (format == CodeFormat::IR) {
    module.print(out, nullptr);
  } else if (format == CodeFormat::Bitcode) {
    llvm::WriteBitcodeToFile(module, out);
  } else {
    // Code generation is the one part of LLVM that still needs the old pass manager.
    llvm::legacy::PassManager passes;
    auto fileType = format == CodeFormat::Object ? llvm::CodeGenFileType::ObjectFile
                                                 : llvm::CodeGenFileType::AssemblyFile;
    if (machine_->addPassesToEmitFile(passes, out, nullptr, fileType))
      return llvm::createStringError("this build of LLVM cannot generate code for the target");
    passes.run(module);
  }
  return std::string(bytes);
}

} // namespace pins
