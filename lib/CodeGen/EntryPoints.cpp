// Small functions through which code that does not know a function's signature can call it: the
// runtime at the start of the program, and a call through a function value.

#include "CodeGen/ModuleLowering.h"
#include "CodeGen/Scalars.h"

namespace pins {

void ModuleLowering::defineProgramEntry(const FunDecl &entry) {
  new llvm::GlobalVariable(
      module, types.word(), /*isConstant=*/true, llvm::GlobalValue::ExternalLinkage,
      llvm::ConstantInt::get(types.word(), options.stackSize), "__pins_stack_size");
  llvm::Function *function = createFunction(types.wordSignature(0), "");
  function->setName("__pins_program");
  function->setLinkage(llvm::Function::ExternalLinkage);
  llvm::IRBuilder<> builder(llvm::BasicBlock::Create(module.getContext(), "entry", function));

  llvm::SmallVector<llvm::Value *> arguments;
  auto passZero = [&](const Type *type) {
    if (type->isAggregate())
      arguments.push_back(runtime.call(builder, routines::New, builder.getInt64(type->size), {}));
    else if (!type->isVoid())
      arguments.push_back(llvm::Constant::getNullValue(types.valueType(type)));
  };
  if (entry.resultType()->isAggregate())
    passZero(entry.resultType());
  for (const VarDecl *parameter : entry.parameters)
    passZero(parameter->type);

  llvm::CallInst *result = builder.CreateCall(functionFor(entry), arguments);
  // This function has no source lines, so it cannot take over those of the entry function.
  if (debugInfo)
    result->setIsNoInline();
  llvm::Value *status = builder.getInt64(0);
  if (program.entryGivesStatus && !entry.resultType()->isVoid())
    status = toWord(builder, result, entry.resultType());
  if (options.printResult)
    runtime.call(builder, routines::PrintResult, status, {});
  builder.CreateRet(status);
}

llvm::Value *ModuleLowering::callThroughWords(llvm::IRBuilderBase &builder, const FunDecl &decl,
                                              llvm::ArrayRef<llvm::Value *> words) {
  if (decl.routine)
    return runtime.call(builder, *decl.routine, words, {decl.name.span, &decl});

  const FunctionInfo &function = frames.of(decl);
  llvm::SmallVector<llvm::Value *> arguments;
  if (function.takesLink())
    arguments.push_back(
        builder.CreateLoad(types.pointer(), publishedFrameOf(*function.parent), "link"));
  for (auto [parameter, word] : llvm::zip(decl.parameters, words))
    arguments.push_back(narrow(builder, word, types.valueType(parameter->type)));
  llvm::CallInst *result = builder.CreateCall(functionFor(decl), arguments);
  if (debugInfo)
    result->setIsNoInline();
  return decl.resultType()->isVoid() ? nullptr : widen(builder, result, decl.resultType());
}

llvm::Constant *ModuleLowering::valueOf(const FunDecl &decl) {
  // These take words as they are.
  if (!decl.routine && !decl.body)
    return llvm::cast<llvm::Constant>(externalFor(decl).getCallee());
  if (decl.routine && llvm::is_contained(decl.routine->parameters, Routine::Rest))
    return runtime.declare(*decl.routine);

  if (llvm::Function *known = wordEntries_.lookup(&decl))
    return known;
  llvm::StringRef name = decl.routine ? decl.name.text() : llvm::StringRef(frames.of(decl).path);
  llvm::Function *entry =
      createFunction(types.wordSignature(decl.parameters.size()), name + "..entry");
  llvm::IRBuilder<> builder(llvm::BasicBlock::Create(module.getContext(), "entry", entry));
  llvm::SmallVector<llvm::Value *> words(llvm::make_pointer_range(entry->args()));
  llvm::Value *result = callThroughWords(builder, decl, words);
  builder.CreateRet(result ? narrow(builder, result, types.word()) : builder.getInt64(0));
  return wordEntries_[&decl] = entry;
}

} // namespace pins
