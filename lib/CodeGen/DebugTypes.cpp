// Types as a debugger sees them.

#include "CodeGen/DebugInfo.h"

namespace dwarf = llvm::dwarf;
using llvm::dyn_cast;

namespace pins {

/// Types are described only to this depth of nesting, which is more than anybody will inspect.
constexpr size_t DeepestType = 64;

/// Null stands for void.
llvm::DIType *DebugInfo::typeOf(const Type *type) {
  if (type->isVoid())
    return nullptr;
  if (llvm::DIType *known = types_.lookup(type))
    return known;

  // A debugger expects C's types, where only a struct can refer to itself. Any other cycle, and any
  // type that is nested too deeply, is cut short with a pointer to void.
  bool isCut = typesInProgress_.size() > DeepestType || typesInProgress_.contains(type);
  if (isCut && (type->is(TypeKind::Pointer) || type->is(TypeKind::Function)))
    return builder_.createPointerType(nullptr, 64);
  if (isCut && type != type->underlying)
    return typeOf(type->underlying);

  typesInProgress_.insert(type);
  llvm::DIType *created = createType(type);
  typesInProgress_.erase(type);
  return types_[type] = created;
}

llvm::DIType *DebugInfo::createType(const Type *type) {
  uint64_t bits = 8 * type->size;
  if (const auto *named = dyn_cast<NamedType>(type)) {
    Name name = named->decl->name;
    return builder_.createTypedef(typeOf(named->target), name.text(), fileOf(name.span),
                                  positionOf(name.span).line, unit_);
  }
  if (const auto *pointer = dyn_cast<PointerType>(type))
    return builder_.createPointerType(typeOf(pointer->target), bits);
  if (const auto *function = dyn_cast<FunctionType>(type))
    return builder_.createPointerType(createSignature(*function), bits);
  if (const auto *array = dyn_cast<ArrayType>(type)) {
    llvm::DIType *element = typeOf(array->element);
    llvm::Metadata *range =
        builder_.getOrCreateSubrange(array->firstIndex, static_cast<int64_t>(array->length));
    return builder_.createArrayType(bits, 0,
                                    element ? element : builder_.createUnspecifiedType("void"),
                                    builder_.getOrCreateArray(range));
  }
  if (const auto *record = dyn_cast<RecordType>(type)) {
    // `finish` adds the fields, since their types may refer back to a type that is still in
    // progress.
    llvm::DICompositeType *composite = llvm::MDNode::replaceWithDistinct(
        llvm::TempDICompositeType(builder_.createReplaceableCompositeType(
            record->isUnion ? dwarf::DW_TAG_union_type : dwarf::DW_TAG_structure_type, "", unit_,
            unit_->getFile(), 0, 0, bits, 0, llvm::DINode::FlagZero)));
    recordsWithoutFields_.emplace_back(record, composite);
    return composite;
  }
  if (llvm::isa<ContainerType>(type))
    return builder_.createPointerType(nullptr, bits);
  return createPrimitive(*llvm::cast<PrimitiveType>(type));
}

llvm::DIType *DebugInfo::createPrimitive(const PrimitiveType &type) {
  uint64_t bits = 8 * type.size;
  switch (type.kind) {
  case TypeKind::Bool:
    return builder_.createBasicType(type.name, bits, dwarf::DW_ATE_boolean);
  case TypeKind::Char:
    return type.size == 1 ? builder_.createBasicType(type.name, bits, dwarf::DW_ATE_unsigned_char)
                          : createWideCharacter(type);
  case TypeKind::Real:
    return builder_.createBasicType(type.name, bits, dwarf::DW_ATE_float);
  case TypeKind::String:
  case TypeKind::Text: {
    llvm::DIType *byte = builder_.createBasicType("char", 8, dwarf::DW_ATE_unsigned_char);
    return builder_.createTypedef(builder_.createPointerType(byte, bits), type.name, nullptr, 0,
                                  unit_);
  }
  default:
    return builder_.createBasicType(type.name, bits, dwarf::DW_ATE_signed);
  }
}

/// Debuggers show only a one-byte type as a character. So a wider character is described as an
/// enumeration whose names are `'a'`, `'b'` and so on.
llvm::DIType *DebugInfo::createWideCharacter(const PrimitiveType &type) {
  llvm::SmallVector<llvm::Metadata *> characters;
  for (char code = ' '; code <= '~'; ++code)
    characters.push_back(builder_.createEnumerator(std::string{'\'', code, '\''}, code));
  uint64_t bits = 8 * type.size;
  llvm::DIType *enumeration = builder_.createEnumerationType(
      unit_, "", nullptr, 0, bits, 0, builder_.getOrCreateArray(characters),
      builder_.createBasicType("long", bits, dwarf::DW_ATE_signed));
  return builder_.createTypedef(enumeration, type.name, nullptr, 0, unit_);
}

llvm::DISubroutineType *DebugInfo::createSignature(const FunctionType &type) {
  llvm::SmallVector<llvm::Metadata *> parts{typeOf(type.result)};
  for (const Type *parameter : type.parameters)
    if (!parameter->isVoid())
      parts.push_back(typeOf(parameter));
  return builder_.createSubroutineType(builder_.getOrCreateTypeArray(parts));
}

void DebugInfo::describeFields(const RecordType &record, llvm::DICompositeType *composite) {
  llvm::SmallVector<llvm::Metadata *> members;
  for (const Field &field : record.fields)
    if (!field.type->isVoid())
      members.push_back(builder_.createMemberType(
          composite, field.name, fileOf(field.nameSpan), positionOf(field.nameSpan).line,
          8 * field.type->size, 0, 8 * field.offset, llvm::DINode::FlagZero, typeOf(field.type)));
  builder_.replaceArrays(composite, builder_.getOrCreateArray(members));
}

} // namespace pins
