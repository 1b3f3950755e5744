#include "CodeGen/ModuleLowering.h"

#include "AST/Modules.h"
#include "Basic/Limits.h"
#include "CodeGen/CallRecords.h"
#include "CodeGen/FunctionLowering.h"
#include "CodeGen/ModuleSetup.h"
#include "CodeGen/Provenance.h"
#include "CodeGen/SourceMarks.h"

namespace pins {

/// Fails unless `decls` can be lowered without the rest of the program. Everything else that they
/// use must have a symbol that a linker can find.
static llvm::Error requireSeparable(const Program &program, llvm::ArrayRef<Decl *> decls) {
  llvm::DenseSet<const Decl *> chosen(decls.begin(), decls.end());
  for (const Decl *decl : decls) {
    const auto *module = llvm::dyn_cast<ModuleDecl>(decl);
    if (!module && chosen.size() < program.decls.size())
      return llvm::createStringError("only modules can be lowered apart");
    if (!module)
      continue;
    for (const ModuleDecl::Import &import : module->imports)
      if (import.module->linkage == Linkage::Internal && !chosen.contains(import.module))
        return llvm::createStringError("module '" + import.name.text() +
                                       "' was not checked with compilesModulesApart");
  }
  return llvm::Error::success();
}

/// An executable leaves out the modules that it never reaches, since they might need objects that
/// are not linked.
static std::vector<Decl *> declsOfWholeProgram(const Program &program, bool isExecutable) {
  std::vector<Decl *> decls = program.decls;
  llvm::DenseSet<const Decl *> reached(llvm::from_range, modulesReachedFromEntry(program));
  if (isExecutable && !reached.empty())
    llvm::erase_if(decls, [&](const Decl *decl) { return !reached.contains(decl); });
  return decls;
}

llvm::Expected<std::unique_ptr<llvm::Module>> lower(const Frontend &frontend,
                                                    llvm::LLVMContext &context,
                                                    const LoweringOptions &options,
                                                    llvm::ArrayRef<Decl *> decls) {
  if (llvm::Error error = requireValidProgram(frontend))
    return error;
  llvm::Expected<const Target &> target = findTarget(options.target);
  if (!target)
    return target.takeError();
  if (options.stackSize < limits::SmallestStackBytes ||
      options.stackSize > limits::LargestStackBytes)
    return llvm::createStringError("the stack size must be from 256 KiB to 64 GiB");
  const Program &program = frontend.program();
  if (llvm::Error error = requireSeparable(program, decls))
    return error;
  std::vector<Decl *> lowered =
      decls.empty() ? declsOfWholeProgram(program, options.isExecutable) : decls.vec();

  std::unique_ptr<llvm::Module> module = createModule(context, *target);
  module->setSourceFileName(frontend.sources().fileAt(lowered.back()->span.begin).name());
  ModuleLowering(*module, program, lowered, frontend.sources(), options).lowerProgram();
  return module;
}

static OuterVariables outerVariablesFor(const LoweringOptions &options) {
  if (!options.debugInfo)
    return OuterVariables::Ignore;
  return options.optimize ? OuterVariables::List : OuterVariables::Capture;
}

ModuleLowering::ModuleLowering(llvm::Module &module, const Program &program,
                               llvm::ArrayRef<Decl *> decls, const SourceManager &sources,
                               const LoweringOptions &options)
    : module(module), program(program), options(options), frames(decls, outerVariablesFor(options)),
      types(module.getContext(), guarded), runtime(module, sources, options.checks),
      values(module, types, runtime), decls_(decls) {
  if (options.optimize) {
    aliasTags = std::make_unique<AliasTags>(module.getContext(), frames);
    hidesAddresses = makesPointersFromIntegers(frames);
  }
  if (options.checks) {
    traced = std::make_unique<TracedFunctions>(frames);
    guarded = GuardedVariables(frames, definesProgramEntry());
  }
  if (options.debugInfo || options.tracksPositions || options.marksSources)
    debugInfo = std::make_unique<DebugInfo>(module, program, sources, options);
}

void ModuleLowering::lowerProgram() {
  defineGlobals(decls_);
  for (const FunctionInfo &function : frames.functions()) {
    declareFunction(function);
    for (const ScopeExpr *scope : function.scopes)
      defineGlobals(scope->decls);
  }
  for (const FunctionInfo &function : frames.functions())
    FunctionLowering(*this, function).lowerFunction();
  if (definesProgramEntry())
    defineProgramEntry();
  if (options.checks)
    finishChecks();
  if (debugInfo)
    debugInfo->finish();
}

bool ModuleLowering::definesProgramEntry() const {
  return program.entry ? frames.find(*program.entry) != nullptr : options.isExecutable;
}

void ModuleLowering::finishChecks() {
  // The flag is weak, since each module with checks defines it.
  llvm::Type *byte = llvm::Type::getInt8Ty(module.getContext());
  new llvm::GlobalVariable(module, byte, /*isConstant=*/true, llvm::GlobalValue::WeakODRLinkage,
                           llvm::ConstantInt::get(byte, 1), symbols::HasChecks);
  if (!options.leavesCallTraceToBackend)
    recordMarkedCalls(module);
}

llvm::Function *ModuleLowering::createFunction(llvm::FunctionType *type, const llvm::Twine &name) {
  auto *function = llvm::Function::Create(type, llvm::Function::InternalLinkage,
                                          symbols::ProgramPrefix + name, module);
  function->setDoesNotThrow();
  // A large frame must touch each page in turn, or it could jump over the stack's guard.
  function->addFnAttr("probe-stack", "inline-asm");
  if (options.debugInfo)
    function->setUWTableKind(llvm::UWTableKind::Default);
  return function;
}

/// LLVM reserves names that start with "llvm." for intrinsics, but a source module may be called
/// `llvm`. A leading byte 1 tells LLVM to emit the rest of the name as the symbol, uninterpreted.
static std::string irNameOf(llvm::StringRef symbol) {
  return (symbol.starts_with("llvm.") ? "\1" : "") + symbol.str();
}

static void applySymbol(const Decl &decl, llvm::GlobalValue &global) {
  if (decl.symbol)
    global.setName(irNameOf(decl.symbol->text));
  if (decl.linkage != Linkage::Internal)
    global.setLinkage(llvm::GlobalValue::ExternalLinkage);
}

void ModuleLowering::declareFunction(const FunctionInfo &function) {
  llvm::Function *lowered =
      createFunction(types.signatureOf(*function.decl, function.takesLink()), function.path);
  applySymbol(*function.decl, *lowered);
  markSource(*lowered, *function.decl);
  // Without an entry point, the optimiser would delete every internal function as unused, and leave
  // an empty module.
  if (!program.entry && !options.isExecutable && !function.parent)
    lowered->setLinkage(llvm::Function::ExternalLinkage);
  functions_[function.decl] = lowered;
}

llvm::GlobalVariable *ModuleLowering::createGlobal(llvm::Type *type, const llvm::Twine &name) {
  return new llvm::GlobalVariable(
      module, type, /*isConstant=*/false, llvm::GlobalValue::InternalLinkage,
      llvm::Constant::getNullValue(type), symbols::ProgramPrefix + name);
}

void ModuleLowering::defineGlobals(llvm::ArrayRef<Decl *> decls) {
  for (const Decl *decl : decls) {
    const auto *variable = llvm::dyn_cast<VarDecl>(decl);
    if (!variable || variable->owner)
      continue;
    llvm::GlobalVariable *global = createGlobal(types.slotType(*variable), variable->name.text());
    applySymbol(*variable, *global);
    markSource(*global, *variable);
    if (debugInfo)
      debugInfo->describeGlobal(*variable, *global, types.slotHoldsAddress(*variable));
    globals_[variable] = global;
  }
}

llvm::Constant *ModuleLowering::globalFor(const VarDecl &variable) {
  if (llvm::GlobalVariable *defined = globals_.lookup(&variable))
    return defined;
  assert(variable.symbol && "only a variable of another module is not defined here");
  std::string name = irNameOf(variable.symbol->text);
  llvm::GlobalValue *declared = module.getNamedValue(name);
  return declared ? declared : module.getOrInsertGlobal(name, types.slotType(variable));
}

llvm::FunctionCallee ModuleLowering::functionFor(const FunDecl &decl) {
  if (llvm::Function *defined = functions_.lookup(&decl))
    return defined;
  return declareExternal(decl, types.signatureOf(decl, /*takesLink=*/false));
}

llvm::FunctionCallee ModuleLowering::declareExternal(const FunDecl &decl,
                                                     llvm::FunctionType *type) {
  llvm::StringRef symbol = decl.symbol ? decl.symbol->text : decl.name.text();
  llvm::FunctionCallee callee = module.getOrInsertFunction(irNameOf(symbol), type);
  if (auto *function = llvm::dyn_cast<llvm::Function>(callee.getCallee());
      function && function->isDeclaration())
    function->addFnAttr(llvm::Attribute::NoBuiltin);
  return callee;
}

void ModuleLowering::markSource(llvm::Value &value, const Decl &decl) const {
  if (options.marksSources)
    setSourceMark(value, {decl.name.span});
}

llvm::Value *ModuleLowering::loadHiddenPointer(llvm::IRBuilderBase &builder, llvm::Value *address,
                                               const llvm::Twine &name) {
  llvm::LoadInst *pointer = builder.CreateLoad(types.pointer(), address, name);
  if (aliasTags)
    pointer->setMetadata(llvm::LLVMContext::MD_tbaa, aliasTags->tagForHiddenPointers());
  return pointer;
}

llvm::GlobalVariable *ModuleLowering::publishedFrameOf(const FunctionInfo &function) {
  llvm::GlobalVariable *&global = publishedFrames_[&function];
  if (!global)
    global = createGlobal(types.pointer(), function.path + "..frame");
  return global;
}

} // namespace pins
