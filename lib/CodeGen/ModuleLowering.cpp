#include "CodeGen/ModuleLowering.h"

#include "CodeGen/FunctionLowering.h"

#include "llvm/TargetParser/Triple.h"

namespace pins {

/// No name in C has a dot, so no source name can collide with one.
constexpr llvm::StringRef SymbolPrefix = "pins.";

IRModule::IRModule(const LoweringOptions &options)
    : context_(std::make_unique<llvm::LLVMContext>()),
      module_(std::make_unique<llvm::Module>("program", *context_)) {
  context_->setDiscardValueNames(!options.keepNames);
  llvm::Triple triple(options.triple);
  module_->setTargetTriple(triple);
  module_->setDataLayout(triple.computeDataLayout());
}

IRModule::~IRModule() = default;

std::unique_ptr<IRModule> lower(const Program &program, const SourceManager &sources,
                                const LoweringOptions &options, DiagnosticEngine &diagnostics) {
  auto module = std::make_unique<IRModule>(options);
  (*module)->setSourceFileName(sources.files().front().name());
  ModuleLowering(**module, program, sources, options, diagnostics).lowerProgram();
  return module;
}

static OuterVariables outerVariablesFor(const LoweringOptions &options) {
  if (!options.debugInfo)
    return OuterVariables::Ignore;
  return options.optimize ? OuterVariables::List : OuterVariables::Capture;
}

ModuleLowering::ModuleLowering(llvm::Module &module, const Program &program,
                               const SourceManager &sources, const LoweringOptions &options,
                               DiagnosticEngine &diagnostics)
    : module(module), program(program), options(options), diagnostics(diagnostics),
      frames(program, outerVariablesFor(options)), types(module.getContext()),
      runtime(module, sources, options.checks) {
  if (options.checks)
    traced = std::make_unique<TracedFunctions>(frames);
  if (options.debugInfo)
    debugInfo = std::make_unique<DebugInfo>(module, program, sources, options.optimize);
}

void ModuleLowering::lowerProgram() {
  for (const Decl *decl : program.decls)
    if (const auto *variable = llvm::dyn_cast<VarDecl>(decl))
      globalFor(*variable);
  for (const FunctionInfo &function : frames.functions())
    declareFunction(function);
  for (const FunctionInfo &function : frames.functions())
    FunctionLowering(*this, function).lowerFunction();
  if (program.entry || options.isExecutable)
    defineProgramEntry();
  if (debugInfo)
    debugInfo->finish();
}

llvm::Function *ModuleLowering::createFunction(llvm::FunctionType *type, const llvm::Twine &name) {
  auto *function =
      llvm::Function::Create(type, llvm::Function::InternalLinkage, SymbolPrefix + name, module);
  function->setDoesNotThrow();
  // A large frame must touch each page in turn, or it could jump over the stack's guard.
  function->addFnAttr("probe-stack", "inline-asm");
  if (options.debugInfo)
    function->setUWTableKind(llvm::UWTableKind::Default);
  return function;
}

void ModuleLowering::declareFunction(const FunctionInfo &function) {
  llvm::Function *lowered = createFunction(types.signatureOf(function), function.path);
  // Without an entry point nothing would be in use, and the optimiser would leave nothing to read.
  if (!program.entry && !options.isExecutable && !function.parent)
    lowered->setLinkage(llvm::Function::ExternalLinkage);
  functions_[function.decl] = lowered;
}

llvm::GlobalVariable *ModuleLowering::createGlobal(llvm::Type *type, const llvm::Twine &name) {
  return new llvm::GlobalVariable(module, type, /*isConstant=*/false,
                                  llvm::GlobalValue::InternalLinkage,
                                  llvm::Constant::getNullValue(type), SymbolPrefix + name);
}

llvm::GlobalVariable *ModuleLowering::globalFor(const VarDecl &variable) {
  llvm::GlobalVariable *&global = globals_[&variable];
  if (!global) {
    global = createGlobal(types.slotType(variable), variable.name.text());
    if (debugInfo)
      debugInfo->describeGlobal(variable, *global);
  }
  return global;
}

llvm::GlobalVariable *ModuleLowering::publishedFrameOf(const FunctionInfo &function) {
  llvm::GlobalVariable *&global = publishedFrames_[&function];
  if (!global)
    global = createGlobal(types.pointer(), function.path + "..frame");
  return global;
}

} // namespace pins
