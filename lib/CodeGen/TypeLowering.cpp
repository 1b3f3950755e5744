#include "CodeGen/TypeLowering.h"

namespace pins {

llvm::Type *TypeLowering::valueType(const Type *type) {
  switch (type->underlying->kind) {
  case TypeKind::Void:
    return llvm::Type::getVoidTy(context_);
  case TypeKind::Bool:
    return llvm::Type::getInt1Ty(context_);
  case TypeKind::Char:
  case TypeKind::Int:
    return llvm::Type::getIntNTy(context_, 8 * type->size);
  case TypeKind::Real:
    return llvm::Type::getDoubleTy(context_);
  default:
    return pointer();
  }
}

llvm::Type *TypeLowering::memoryType(const Type *type) {
  if (type->isVoid())
    return bytes(0);
  if (type->is(TypeKind::Bool))
    return llvm::Type::getInt8Ty(context_);
  if (!type->is(TypeKind::Array) && !type->is(TypeKind::Record))
    return valueType(type);
  if (llvm::Type *known = aggregates_.lookup(type->underlying))
    return known;

  llvm::Type *lowered = nullptr;
  if (const auto *array = type->as<ArrayType>()) {
    lowered = llvm::ArrayType::get(memoryType(array->element), array->length);
  } else {
    const auto *named = llvm::dyn_cast<NamedType>(type);
    lowered = lowerRecord(*type->as<RecordType>(), named ? named->decl->name.text() : "unnamed");
  }
  return aggregates_[type->underlying] = lowered;
}

llvm::Type *TypeLowering::lowerRecord(const RecordType &record, llvm::StringRef name) {
  if (record.isUnion) {
    llvm::Type *unit = llvm::Type::getIntNTy(context_, 8 * record.alignment);
    llvm::Type *units = llvm::ArrayType::get(unit, record.size / record.alignment);
    return llvm::StructType::create(context_, {units}, "union." + name.str());
  }

  llvm::SmallVector<llvm::Type *> elements;
  uint64_t end = 0;
  auto padTo = [&](uint64_t offset) {
    if (offset > end)
      elements.push_back(bytes(offset - end));
  };
  for (const Field &field : record.fields) {
    assert(field.offset >= end && field.offset % field.type->alignment == 0 &&
           "LLVM would put this field elsewhere than the checker did");
    padTo(field.offset);
    fieldIndices_[&field] = elements.size();
    elements.push_back(memoryType(field.type));
    end = field.offset + field.type->size;
  }
  padTo(record.size);
  return llvm::StructType::create(context_, elements, "record." + name.str());
}

/// Whether `type` has size zero, or ends in an element or field that has. The address of such a
/// part lies just past the value, and could equal the address of another variable.
static bool endsEmpty(const Type *type) {
  if (type->size == 0)
    return true;
  if (const auto *array = type->as<ArrayType>())
    return endsEmpty(array->element);
  const auto *record = type->as<RecordType>();
  return record && endsEmpty(record->fields.back().type);
}

llvm::Type *TypeLowering::storageType(const Type *type) {
  llvm::Type *value = memoryType(type);
  return endsEmpty(type) ? llvm::StructType::get(value, bytes(1)) : value;
}

llvm::Type *TypeLowering::slotType(const VarDecl &variable) {
  if (slotHoldsAddress(variable))
    return pointer();
  llvm::Type *value = storageType(variable.type);
  return variable.padding ? llvm::StructType::get(value, bytes(variable.padding)) : value;
}

llvm::StructType *TypeLowering::frameType(const FunctionInfo &function) {
  if (llvm::StructType *known = frames_.lookup(&function))
    return known;
  llvm::SmallVector<llvm::Type *> fields;
  if (function.frameHoldsLink)
    fields.push_back(pointer());
  for (const VarDecl *variable : function.captured) {
    frameIndices_[variable] = fields.size();
    fields.push_back(slotType(*variable));
  }
  return frames_[&function] = llvm::StructType::create(context_, fields, "frame." + function.path);
}

llvm::FunctionType *TypeLowering::signatureOf(const FunDecl &decl, bool takesLink) {
  llvm::SmallVector<llvm::Type *> parameters;
  if (takesLink)
    parameters.push_back(pointer());
  if (decl.needsResultSlot())
    parameters.push_back(pointer());
  for (const VarDecl *parameter : decl.parameters)
    if (!parameter->type->isVoid())
      parameters.push_back(isIndirect(*parameter) ? pointer() : valueType(parameter->type));
  return llvm::FunctionType::get(valueType(decl.resultType()), parameters, /*isVarArg=*/false);
}

llvm::FunctionType *TypeLowering::wordSignature(size_t parameterCount, bool isVariadic) {
  llvm::SmallVector<llvm::Type *> words(parameterCount, word());
  return llvm::FunctionType::get(word(), words, isVariadic);
}

} // namespace pins
