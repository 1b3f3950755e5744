#include "pins/Backend/Backend.h"

#include "Backend/FastPaths.h"
#include "Backend/FunctionTable.h"
#include "Backend/Listing.h"
#include "Backend/Pipeline.h"
#include "Backend/Processor.h"
#include "CodeGen/CallRecords.h"

#include "llvm/Bitcode/BitcodeWriter.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"

#include <mutex>

namespace pins {

static const llvm::Target &initializeTarget(const llvm::Triple &triple) {
  // LLVM has one registry of targets for the whole process, and does not guard it.
  static std::mutex registry;
  std::lock_guard lock(registry);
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

struct Backend::State {
  BackendOptions options;
  const Target &target;
  Processor processor;
  std::unique_ptr<llvm::TargetMachine> machine = nullptr;

  void createMachine();
  llvm::Error requireSameTarget(const llvm::Module &module) const;
  llvm::Error verify(const llvm::Module &module) const;
  void setFunctionAttributes(llvm::Module &module) const;
};

void Backend::State::createMachine() {
  llvm::Triple triple(target.triple);
  llvm::TargetOptions targetOptions;
  targetOptions.MCOptions.AsmVerbose = true;
  // A short loop that lies across two of the blocks that x86-64 processors fetch can take a third
  // longer, and LLVM's own alignment of 16 bytes leaves that to chance.
  if (triple.isX86() && (options.level == OptLevel::O2 || options.level == OptLevel::O3))
    targetOptions.LoopAlignment = 32;
  machine.reset(initializeTarget(triple).createTargetMachine(
      triple, processor.name, processor.features, targetOptions,
      options.runtime == RuntimeKind::Freestanding ? llvm::Reloc::Static : llvm::Reloc::PIC_,
      llvm::CodeModel::Small, codeGenLevelFor(options.level)));
}

llvm::Error Backend::State::requireSameTarget(const llvm::Module &module) const {
  if (module.getTargetTriple().getArch() == machine->getTargetTriple().getArch())
    return llvm::Error::success();
  return llvm::createStringError("the module was not lowered for " + target.name);
}

llvm::Error Backend::State::verify(const llvm::Module &module) const {
  std::string problems;
  llvm::raw_string_ostream out(problems);
  if (options.verify && llvm::verifyModule(module, &out))
    return llvm::createStringError("a fault in the compiler made invalid IR: " + problems);
  return llvm::Error::success();
}

/// The options are recorded as attributes in the IR, so that other tools compile a `.ll` file for
/// the same processor and with the same settings.
void Backend::State::setFunctionAttributes(llvm::Module &module) const {
  for (llvm::Function &function : module) {
    if (function.isDeclaration())
      continue;
    function.addFnAttr("target-cpu", processor.name);
    if (processor.name == "x86-64")
      function.addFnAttr("tune-cpu", "generic");
    if (!processor.features.empty())
      function.addFnAttr("target-features", processor.features);
    if (options.level == OptLevel::O0)
      function.addFnAttr("frame-pointer", "all");
    if (options.level == OptLevel::Os)
      function.addFnAttr(llvm::Attribute::OptimizeForSize);
  }
}

llvm::Expected<Backend> Backend::create(BackendOptions options) {
  llvm::Expected<const Target &> target = findTarget(options.target);
  if (!target)
    return target.takeError();
  llvm::Expected<Processor> processor = findProcessor(*target, options.processor);
  if (!processor)
    return processor.takeError();
  auto state = std::make_unique<State>(State{std::move(options), *target, std::move(*processor)});
  state->createMachine();
  return Backend(std::move(state));
}

Backend::Backend(std::unique_ptr<State> state) : state_(std::move(state)) {}
Backend::Backend(Backend &&) noexcept = default;
Backend &Backend::operator=(Backend &&) noexcept = default;
Backend::~Backend() = default;

llvm::Error Backend::optimize(llvm::Module &module) {
  const BackendOptions &options = state_->options;
  if (llvm::Error error = state_->requireSameTarget(module))
    return error;
  if (llvm::Error error = state_->verify(module))
    return error;
  bool isForSpeed = options.level != OptLevel::O0 && options.level != OptLevel::Os;
  if (options.runtime != RuntimeKind::Any && isForSpeed)
    if (llvm::Error error = linkFastPaths(module, state_->target, options))
      return error;
  state_->setFunctionAttributes(module);
  if (options.level != OptLevel::O0 || options.addPasses)
    runPipeline(module, *state_->machine, options);
  recordMarkedCalls(module);
  return state_->verify(module);
}

llvm::Expected<std::string> Backend::emit(llvm::Module &module, CodeFormat format) {
  if (llvm::Error error = state_->requireSameTarget(module))
    return error;
  llvm::SmallString<0> bytes;
  llvm::raw_svector_ostream out(bytes);
  if (format == CodeFormat::IR) {
    module.print(out, nullptr);
  } else if (format == CodeFormat::Bitcode) {
    llvm::WriteBitcodeToFile(module, out);
  } else {
    addFunctionTable(module);
    // Code generation is the one part of LLVM that still needs the old pass manager.
    llvm::legacy::PassManager passes;
    auto fileType = format == CodeFormat::Object ? llvm::CodeGenFileType::ObjectFile
                                                 : llvm::CodeGenFileType::AssemblyFile;
    if (state_->machine->addPassesToEmitFile(passes, out, nullptr, fileType))
      return llvm::createStringError("this build of LLVM cannot generate code for the target");
    passes.run(module);
  }
  return std::string(bytes);
}

llvm::Expected<std::vector<ListedLine>> Backend::list(llvm::Module &module, CodeFormat format,
                                                      const SourceManager &sources) {
  if (llvm::Error error = state_->requireSameTarget(module))
    return error;
  if (format == CodeFormat::IR)
    return listIR(module, sources, /*addsComments=*/state_->options.level == OptLevel::O0);
  if (format != CodeFormat::Assembly || isForDebugger(module))
    return llvm::createStringError(
        "only IR, and assembly without debug information, can be listed");
  llvm::Expected<std::string> assembly = emit(module, format);
  if (!assembly)
    return assembly.takeError();
  return listAssembly(*assembly, module);
}

} // namespace pins
