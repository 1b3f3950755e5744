// Entry stubs: small wrappers for callers that do not know a function's signature. The runtime
// starts the program through one. A function value points at another kind, the *word entry*, which
// takes and returns 64-bit words and converts them to and from the real types.

#include "CodeGen/CallRecords.h"
#include "CodeGen/ModuleLowering.h"
#include "CodeGen/Probes.h"
#include "CodeGen/Scalars.h"
#include "CodeGen/StandIns.h"

using llvm::Value;

namespace pins {

static llvm::BasicBlock *addEntryBlock(llvm::Function *function) {
  return llvm::BasicBlock::Create(function->getContext(), "entry", function);
}

void ModuleLowering::defineProgramEntry() {
  new llvm::GlobalVariable(
      module, types.word(), /*isConstant=*/true, llvm::GlobalValue::ExternalLinkage,
      llvm::ConstantInt::get(types.word(), options.stackSize), symbols::StackSize);
  llvm::Function *function = createFunction(types.wordSignature(0), "");
  function->setName(symbols::Program);
  function->setLinkage(llvm::Function::ExternalLinkage);
  llvm::IRBuilder<> builder(addEntryBlock(function));

  guardGlobals(builder);
  if (options.probes)
    probeGlobals(builder);
  Value *status = builder.getInt64(0);
  if (const FunDecl *entry = program.entry) {
    Value *result = callEntryFunction(builder, *entry);
    if (program.entryGivesStatus && !entry->resultType()->isVoid())
      status = toWord(builder, result, entry->resultType());
  }
  if (options.printResult)
    runtime.call(builder, routines::PrintResult, status, {});
  builder.CreateRet(status);
}

/// Globals that are declared in a scope, as those of a module are, get their probes there.
void ModuleLowering::probeGlobals(llvm::IRBuilderBase &builder) {
  Probes probes(*this, /*function=*/nullptr, builder);
  for (const Decl *decl : decls_) {
    const auto *variable = llvm::dyn_cast<VarDecl>(decl);
    if (!variable)
      continue;
    Value *address = globalFor(*variable);
    if (types.slotHoldsAddress(*variable))
      address = loadHiddenPointer(builder, address, variable->name.text());
    probes.add({Probe::Kind::Variable, variable}, address);
  }
}

/// The runtime passes no arguments, so any parameters of the entry function start as zero.
Value *ModuleLowering::callEntryFunction(llvm::IRBuilderBase &builder, const FunDecl &entry) {
  llvm::SmallVector<Value *> arguments;
  auto passZero = [&](const Type *type) {
    if (type->isAggregate())
      arguments.push_back(runtime.call(builder, routines::New, builder.getInt64(type->size), {}));
    else if (!type->isVoid())
      arguments.push_back(llvm::Constant::getNullValue(types.valueType(type)));
  };
  if (entry.needsResultSlot())
    passZero(entry.resultType());
  for (const VarDecl *parameter : entry.parameters)
    passZero(parameter->type);

  llvm::CallInst *call = builder.CreateCall(functionFor(entry), arguments);
  // If it were inlined, the function would be optimised a second time, in a caller that has no
  // debug information.
  call->setIsNoInline();
  return call;
}

Value *ModuleLowering::callThroughWords(llvm::IRBuilderBase &builder, const FunDecl &decl,
                                        llvm::ArrayRef<Value *> words) {
  Site site{decl.name.span, &decl};
  if (decl.routine)
    return runtime.call(builder, *decl.routine, words, site);
  if (!decl.body)
    return runtime.call(builder, routines::Fail, runtime.text(messageOfStandIn(decl)), site);

  const FunctionInfo &function = frames.of(decl);
  llvm::SmallVector<Value *> arguments;
  if (function.takesLink())
    arguments.push_back(
        builder.CreateLoad(types.pointer(), publishedFrameOf(*function.parent), "link"));
  for (auto [parameter, word] : llvm::zip(decl.parameters, words))
    arguments.push_back(narrow(builder, word, types.valueType(parameter->type)));
  llvm::CallInst *result =
      options.checks ? createMarkedCall(builder, functionFor(decl), arguments, /*sites=*/{})
                     : builder.CreateCall(functionFor(decl), arguments);
  if (options.debugInfo)
    result->setIsNoInline();
  return decl.resultType()->isVoid() ? nullptr : widen(builder, result, decl.resultType());
}

llvm::Function *ModuleLowering::wordEntryOf(const FunDecl &decl) {
  if (llvm::Function *known = wordEntries_.lookup(&decl))
    return known;
  size_t count = decl.parameters.size();
  if (decl.routine)
    count = llvm::count(decl.routine->parameters, Routine::Word) +
            llvm::count(decl.routine->parameters, Routine::Pointer);
  llvm::StringRef name = decl.isDefinedHere() ? frames.of(decl).path : decl.name.text();
  llvm::Function *entry = createFunction(types.wordSignature(count), name + "..entry");
  llvm::IRBuilder<> builder(addEntryBlock(entry));
  llvm::SmallVector<Value *> words(llvm::make_pointer_range(entry->args()));
  Value *result = callThroughWords(builder, decl, words);
  builder.CreateRet(result ? narrow(builder, result, types.word()) : builder.getInt64(0));
  return wordEntries_[&decl] = entry;
}

Value *ModuleLowering::addressOfExternal(const FunDecl &decl, llvm::IRBuilderBase &builder) {
  if (options.externals == Externals::Missing ||
      decl.name.text().starts_with(symbols::RuntimePrefix))
    return wordEntryOf(decl);
  llvm::FunctionType *type = types.wordSignature(0, /*isVariadic=*/true);
  auto *function = llvm::cast<llvm::Function>(declareExternal(decl, type).getCallee());
  if (options.externals == Externals::Required)
    return function;
  function->setLinkage(llvm::Function::ExternalWeakLinkage);
  return builder.CreateSelect(builder.CreateIsNull(function, "is.missing"), wordEntryOf(decl),
                              function);
}

Value *ModuleLowering::functionValueOf(const FunDecl &decl, llvm::IRBuilderBase &builder) {
  if (!decl.routine && !decl.body)
    return addressOfExternal(decl, builder);
  if (decl.routine && llvm::is_contained(decl.routine->parameters, Routine::Rest))
    return runtime.declare(*decl.routine);
  return wordEntryOf(decl);
}

} // namespace pins
