#include "CodeGen/RuntimeInterface.h"

#include "Basic/Text.h"

#include "llvm/IR/Module.h"

namespace pins {

constexpr auto CheckedRoutines = std::to_array<std::pair<const Routine *, const Routine *>>(
    {{&routines::New, &routines::CheckedNew},
     {&routines::Delete, &routines::CheckedDelete},
     {&routines::NewObject, &routines::CheckedNewObject},
     {&routines::DeleteObject, &routines::CheckedDeleteObject}});

llvm::Type *RuntimeInterface::typeOf(Routine::Value value) const {
  llvm::LLVMContext &context = module_.getContext();
  switch (value) {
  case Routine::Word:
    return llvm::Type::getInt64Ty(context);
  case Routine::Pointer:
  case Routine::Site:
    return llvm::PointerType::getUnqual(context);
  default:
    return llvm::Type::getVoidTy(context);
  }
}

llvm::Function *RuntimeInterface::declare(const Routine &routine) {
  if (llvm::Function *known = module_.getFunction(routine.symbol))
    return known;

  llvm::SmallVector<llvm::Type *> parameters;
  for (Routine::Value parameter : routine.parameters)
    if (parameter != Routine::None && parameter != Routine::Rest)
      parameters.push_back(typeOf(parameter));
  auto *type = llvm::FunctionType::get(typeOf(routine.result), parameters,
                                       llvm::is_contained(routine.parameters, Routine::Rest));
  auto *function =
      llvm::Function::Create(type, llvm::Function::ExternalLinkage, routine.symbol, module_);
  function->setDoesNotThrow();
  // These routines never return null: they stop the program if memory runs out.
  if (&routine == &routines::New || &routine == &routines::CheckedNew)
    function->addRetAttr(llvm::Attribute::NonNull);
  if (routine.result == Routine::Never) {
    function->setDoesNotReturn();
    function->addFnAttr(llvm::Attribute::Cold);
  }
  return function;
}

llvm::Value *RuntimeInterface::call(llvm::IRBuilderBase &builder, const Routine &routine,
                                    llvm::ArrayRef<llvm::Value *> arguments, Site site) {
  for (auto [plain, checked] : CheckedRoutines)
    if (checks_ && &routine == plain)
      return call(builder, *checked, arguments, site);

  llvm::SmallVector<llvm::Value *> passed;
  for (Routine::Value parameter : routine.parameters) {
    if (parameter == Routine::Site) {
      passed.push_back(describe(site));
    } else if (parameter == Routine::Rest) {
      for (llvm::Value *argument : arguments)
        passed.push_back(builder.CreateBitOrPointerCast(argument, builder.getInt64Ty()));
    } else if (parameter != Routine::None) {
      llvm::Value *argument = arguments.empty() ? builder.getInt64(0) : arguments.consume_front();
      passed.push_back(builder.CreateBitOrPointerCast(argument, typeOf(parameter)));
    }
  }
  llvm::Value *result = builder.CreateCall(declare(routine), passed);
  return result->getType()->isVoidTy() ? nullptr : result;
}

llvm::GlobalVariable *RuntimeInterface::addConstant(llvm::Constant *value,
                                                    const llvm::Twine &name) {
  auto *global = new llvm::GlobalVariable(module_, value->getType(), /*isConstant=*/true,
                                          llvm::GlobalValue::PrivateLinkage, value, name);
  global->setUnnamedAddr(llvm::GlobalValue::UnnamedAddr::Global);
  global->setAlignment(module_.getDataLayout().getABITypeAlign(value->getType()));
  return global;
}

llvm::Constant *RuntimeInterface::text(llvm::StringRef value) {
  llvm::Constant *&known = texts_[value];
  if (!known)
    known = addConstant(llvm::ConstantDataArray::getString(module_.getContext(), value), "text.");
  return known;
}

llvm::Constant *RuntimeInterface::describe(Site site) {
  llvm::Type *pointer = typeOf(Routine::Pointer);
  if (!site.span.isValid())
    return llvm::Constant::getNullValue(pointer);
  llvm::Constant *&known = sites_[site.span.begin];
  if (known)
    return known;

  llvm::Type *number = llvm::Type::getInt32Ty(module_.getContext());
  if (!siteType_)
    siteType_ = llvm::StructType::create("site", pointer, pointer, number, number);
  const SourceFile &file = sources_.fileAt(site.span.begin);
  Position position = file.position(site.span.begin);
  llvm::Constant *function = checks_ && site.function
                                 ? text(site.function->name.text().take_front(80))
                                 : llvm::Constant::getNullValue(pointer);
  llvm::Constant *value =
      llvm::ConstantStruct::get(siteType_, text(printable(file.name())), function,
                                llvm::ConstantInt::get(number, position.line),
                                llvm::ConstantInt::get(number, position.column));
  known =
      addConstant(value, "site." + llvm::Twine(position.line) + "." + llvm::Twine(position.column));
  return known;
}

llvm::Constant *RuntimeInterface::innermostCall() {
  return module_.getOrInsertGlobal(symbols::InnermostCall, typeOf(Routine::Pointer));
}

} // namespace pins
