#include "Explore/Pointers.h"

#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"

namespace pins::explore {
namespace {

/// Walks from a region into its parts.
struct Descent {
  Pointee pointee;
  const Type *type;
  /// From the start of the current part.
  uint64_t offset;

  void enterElement(const Type *element, int64_t firstIndex) {
    uint64_t position = offset / element->size;
    pointee.key += "/" + std::to_string(position);
    pointee.text += "[" + std::to_string(firstIndex + static_cast<int64_t>(position)) + "]";
    offset %= element->size;
    type = element;
  }

  /// Returns false if no part holds the offset.
  bool enterPart(const Type &target) {
    if (const auto *array = type->as<ArrayType>(); array && array->element->size > 0) {
      enterElement(array->element, array->firstIndex);
      return true;
    }
    const auto *record = type->as<RecordType>();
    const Field *field = record ? chooseField(*record, target) : nullptr;
    if (!field)
      return false;
    pointee.key += "/" + std::to_string(field - record->fields.data());
    pointee.text += "." + printable(field->name);
    offset -= field->offset;
    type = field->type;
    return true;
  }

  /// In a union, several fields hold the offset. One of the wanted type is preferred then.
  const Field *chooseField(const RecordType &record, const Type &target) const {
    const Field *chosen = nullptr;
    for (const Field &field : record.fields) {
      bool holdsOffset = offset >= field.offset && offset < field.offset + field.type->size;
      if (holdsOffset && (!chosen || field.type->underlying == target.underlying))
        chosen = &field;
    }
    return chosen;
  }

  /// Types that are written apart are different objects, so the size mostly has to decide.
  bool isAt(const Type &target) const {
    const auto *record = type->as<RecordType>();
    const Field *field = record ? chooseField(*record, target) : nullptr;
    bool isWrapper = field && field->type->underlying == target.underlying;
    bool fits = type->size <= target.size && !isWrapper;
    return offset == 0 && (fits || target.isVoid() || type->underlying == target.underlying);
  }
};

} // namespace

Pointee findPointee(const Region &region, uint64_t address, const Type &target) {
  Descent descent{
      {std::to_string(region.number), region.name}, region.type, address - region.address};
  // A pointer to the first of a list of values stands for them all.
  if (!region.type || (region.isList && descent.offset == 0))
    return descent.pointee;
  if (region.isList)
    descent.enterElement(region.type, /*firstIndex=*/0);
  while (!descent.isAt(target))
    if (!descent.enterPart(target))
      break;
  return descent.pointee;
}

void inferType(Region &block, uint64_t address, const Type &target) {
  // An array of a size that is known only at run time is declared with a huge length.
  const Type *type = &target;
  while (type->size > block.size && type->is(TypeKind::Array))
    type = type->as<ArrayType>()->element;
  if (type->size == 0 || type->size > block.size)
    return;
  // A pointer to a part of the block says less than one to the whole.
  bool saysMore = address == block.address && block.type && type->size > block.type->size;
  if (block.type && !saysMore)
    return;
  block.type = type;
  block.isList = block.size / type->size > 1;
}

} // namespace pins::explore
