#include "CodeGen/ValueOperations.h"

#include "llvm/IR/Module.h"

using llvm::Value;

namespace pins {

static bool isNeeded(ValueOperations::Operation operation, const Type *type) {
  return operation == ValueOperations::Initialize ? !type->startsAsZero : type->isManaged;
}

static const Routine &routineFor(ValueOperations::Operation operation, const Type *type) {
  bool retains = operation == ValueOperations::Retain;
  if (type->is(TypeKind::Text))
    return retains ? routines::TextRetain : routines::TextRelease;
  if (type->is(TypeKind::Map))
    return retains ? routines::MapRetain : routines::MapRelease;
  return retains ? routines::StackRetain : routines::StackRelease;
}

void ValueOperations::apply(llvm::IRBuilderBase &builder, Operation operation, Value *address,
                            const Type *type) {
  if (!isNeeded(operation, type))
    return;
  if (type->is(TypeKind::Array) || type->is(TypeKind::Record)) {
    builder.CreateCall(llvm::cast<llvm::Function>(functionFor(operation, type)), address);
  } else if (operation != Initialize) {
    runtime_.call(builder, routineFor(operation, type), address, {});
  } else if (llvm::StringRef start = type->as<PrimitiveType>()->startingValue;
             type->is(TypeKind::Text)) {
    builder.CreateStore(builder.CreateLoad(types_.pointer(), constantText(builder, start)),
                        address);
    apply(builder, Retain, address, type);
  } else {
    builder.CreateStore(builder.getInt8(start.front()), address);
  }
}

void ValueOperations::applyToParts(llvm::IRBuilderBase &builder, Operation operation,
                                   Value *address, const Type *type) {
  if (const auto *array = type->as<ArrayType>())
    return applyToElements(builder, operation, address, *array);
  const auto *record = type->as<RecordType>();
  if (!record)
    return apply(builder, operation, address, type);
  for (const Field &field : record->fields)
    if (isNeeded(operation, field.type))
      apply(builder, operation,
            builder.CreateConstInBoundsGEP1_64(builder.getInt8Ty(), address, field.offset,
                                               field.name),
            field.type);
}

void ValueOperations::applyToElements(llvm::IRBuilderBase &builder, Operation operation,
                                      Value *address, const ArrayType &array) {
  auto [element, count] = flatten(array);
  llvm::BasicBlock *entry = builder.GetInsertBlock();
  auto *loop = llvm::BasicBlock::Create(builder.getContext(), "each", entry->getParent());
  auto *done = llvm::BasicBlock::Create(builder.getContext(), "done", entry->getParent());
  builder.CreateBr(loop);

  builder.SetInsertPoint(loop);
  llvm::PHINode *index = builder.CreatePHI(types_.word(), 2, "index");
  apply(builder, operation,
        builder.CreateInBoundsGEP(types_.memoryType(element), address, index, "element"), element);
  Value *next = builder.CreateAdd(index, builder.getInt64(1), "next");
  index->addIncoming(builder.getInt64(0), entry);
  index->addIncoming(next, loop);
  builder.CreateCondBr(builder.CreateICmpULT(next, builder.getInt64(count)), loop, done);
  builder.SetInsertPoint(done);
}

/// Null if the type does not need the operation.
llvm::Constant *ValueOperations::functionFor(Operation operation, const Type *type) {
  if (!isNeeded(operation, type))
    return llvm::ConstantPointerNull::get(types_.pointer());
  if (llvm::Function *known = functions_.lookup({type->underlying, operation}))
    return known;

  constexpr std::array Names{"initialize..", "retain..", "release.."};
  const auto *named = llvm::dyn_cast<NamedType>(type);
  llvm::IRBuilder<> builder(module_.getContext());
  auto *signature =
      llvm::FunctionType::get(builder.getVoidTy(), types_.pointer(), /*isVarArg=*/false);
  auto *function = llvm::Function::Create(
      signature, llvm::Function::InternalLinkage,
      Names[operation] + (named ? named->decl->name.text() : "value"), module_);
  function->setDoesNotThrow();
  builder.SetInsertPoint(llvm::BasicBlock::Create(module_.getContext(), "entry", function));
  applyToParts(builder, operation, function->getArg(0), type);
  builder.CreateRetVoid();
  return functions_[{type->underlying, operation}] = function;
}

/// Adds a global pointer that starts as null. The runtime fills it in on first use.
llvm::GlobalVariable *ValueOperations::addCell(const llvm::Twine &name) {
  return new llvm::GlobalVariable(module_, types_.pointer(), /*isConstant=*/false,
                                  llvm::GlobalValue::PrivateLinkage,
                                  llvm::ConstantPointerNull::get(types_.pointer()), name);
}

Value *ValueOperations::constantText(llvm::IRBuilderBase &builder, llvm::StringRef value) {
  llvm::GlobalVariable *&cell = texts_[value];
  if (!cell)
    cell = addCell("constant.");
  runtime_.call(builder, routines::TextConstant,
                {cell, runtime_.text(value), builder.getInt64(value.size())}, {});
  return cell;
}

llvm::Constant *ValueOperations::describe(const Type *type) {
  if (llvm::Constant *known = descriptions_.lookup(type->underlying))
    return known;
  llvm::Constant *fields = llvm::ConstantStruct::getAnon(
      {llvm::ConstantInt::get(types_.word(), type->size), functionFor(Initialize, type),
       functionFor(Retain, type), functionFor(Release, type), addCell("default.")});
  return descriptions_[type->underlying] =
             new llvm::GlobalVariable(module_, fields->getType(), /*isConstant=*/true,
                                      llvm::GlobalValue::PrivateLinkage, fields, "type.");
}

} // namespace pins
