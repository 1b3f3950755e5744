#include "CodeGen/RuntimeInterface.h"

#include "Basic/Text.h"
#include "CodeGen/CallRecords.h"

#include "llvm/IR/Module.h"

namespace pins {

constexpr auto CheckedRoutines = std::to_array<std::pair<const Routine *, const Routine *>>(
    {{&routines::New, &routines::CheckedNew},
     {&routines::Delete, &routines::CheckedDelete},
     {&routines::NewObject, &routines::CheckedNewObject},
     {&routines::DeleteObject, &routines::CheckedDeleteObject},
     {&routines::GetInt32Word, &routines::CheckedGetInt32Word},
     {&routines::GetLine, &routines::CheckedGetLine},
     {&routines::GetWord, &routines::CheckedGetWord},
     {&routines::PutFormatted, &routines::CheckedPutFormatted},
     {&routines::PutText, &routines::CheckedPutText}});

/// Longer names are cut short in the messages of run-time errors.
constexpr size_t LongestName = 80;

const Routine &checkedVersionOf(const Routine &routine) {
  for (auto [plain, checked] : CheckedRoutines)
    if (&routine == plain)
      return *checked;
  return routine;
}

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
  if (llvm::is_contained({&routines::New, &routines::CheckedNew, &routines::GuardLocal}, &routine))
    function->addRetAttr(llvm::Attribute::NonNull);
  if (routine.result == Routine::Never) {
    function->setDoesNotReturn();
    function->addFnAttr(llvm::Attribute::Cold);
  }
  return function;
}

llvm::Value *RuntimeInterface::call(llvm::IRBuilderBase &builder, const Routine &routine,
                                    llvm::ArrayRef<llvm::Value *> arguments, Site site) {
  if (const Routine &checked = checkedVersionOf(routine); checks_ && &checked != &routine)
    return call(builder, checked, arguments, site);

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
  bool isTraced = checks_ && llvm::is_contained(routine.parameters, Routine::Site);
  llvm::Value *result =
      isTraced ? createMarkedCall(builder, declare(routine), passed, traceEntriesAround(site))
               : builder.CreateCall(declare(routine), passed);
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

llvm::Constant *RuntimeInterface::siteValue(Site site) {
  llvm::Type *pointer = typeOf(Routine::Pointer);
  llvm::Type *number = llvm::Type::getInt32Ty(module_.getContext());
  if (!siteType_)
    siteType_ = llvm::StructType::create("site", pointer, pointer, number, number);
  const SourceFile &file = sources_.fileAt(site.span.begin);
  Position position = file.position(site.span.begin);
  llvm::Constant *function = checks_ && site.function
                                 ? text(site.function->name.text().take_front(LongestName))
                                 : llvm::Constant::getNullValue(pointer);
  return llvm::ConstantStruct::get(siteType_, text(printable(file.name())), function,
                                   llvm::ConstantInt::get(number, position.line),
                                   llvm::ConstantInt::get(number, position.column));
}

llvm::Constant *RuntimeInterface::describe(Site site) {
  if (!site.span.isValid())
    return llvm::Constant::getNullValue(typeOf(Routine::Pointer));
  llvm::Constant *&known = sites_[site.span.begin];
  if (!known) {
    Position position = sources_.position(site.span.begin);
    known = addConstant(siteValue(site),
                        "site." + llvm::Twine(position.line) + "." + llvm::Twine(position.column));
  }
  return known;
}

llvm::Constant *RuntimeInterface::describeVariable(Site declaration, llvm::StringRef name,
                                                   uint64_t size, uint64_t padding) {
  llvm::Type *word = typeOf(Routine::Word);
  llvm::Constant *nameText = name.empty() ? llvm::Constant::getNullValue(typeOf(Routine::Pointer))
                                          : text(name.take_front(LongestName));
  return addConstant(llvm::ConstantStruct::getAnon({siteValue(declaration), nameText,
                                                    llvm::ConstantInt::get(word, size),
                                                    llvm::ConstantInt::get(word, padding)}),
                     "variable." + name);
}

/// The `struct pins_operator` for the operator around `site`, if there is one.
llvm::SmallVector<llvm::Value *, 2> RuntimeInterface::traceEntriesAround(Site site) {
  Span span = site.eagerOperator;
  if (!span.isValid())
    return {};
  llvm::Constant *&known = operators_[span.begin];
  if (!known)
    known = addConstant(
        llvm::ConstantStruct::getAnon({siteValue({span}), text(sources_.text(span))}), "operator.");
  return {known};
}

llvm::SmallVector<llvm::Value *, 2> RuntimeInterface::traceEntriesOfCall(Site site) {
  llvm::SmallVector<llvm::Value *, 2> entries = traceEntriesAround(site);
  if (site.span.isValid())
    entries.push_back(describe(site));
  return entries;
}

} // namespace pins
