#include "Sema/TypeLayout.h"

#include "Basic/Limits.h"
#include "Basic/Text.h"
#include "pins/AST/Decl.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using llvm::dyn_cast;

namespace pins {

/// The component type number `index` of `type`, such as that of a field or of the elements. Null if
/// there are no more.
static const Type *partOf(const Type *type, size_t index) {
  if (const auto *record = dyn_cast<RecordType>(type))
    return index < record->fields.size() ? record->fields[index].type : nullptr;
  if (const auto *container = dyn_cast<ContainerType>(type); container && index < 2)
    return index == 0 ? container->element : container->key;
  if (index > 0)
    return nullptr;
  if (const auto *array = dyn_cast<ArrayType>(type))
    return array->element;
  return llvm::cast<NamedType>(type)->target;
}

void TypeLayout::add(Type &type, Span span) {
  order_.push_back(&type);
  unfinished_.try_emplace(&type, Unfinished{&type, span});
}

void TypeLayout::layOutAll() {
  for (const Type *type : order_)
    if (unfinished_.contains(type))
      layOutFrom(type);
  order_.clear();
}

/// A depth-first search with an explicit stack, since a chain of type names can be of any length.
void TypeLayout::layOutFrom(const Type *root) {
  std::vector<const Type *> path{root};
  while (!path.empty()) {
    Unfinished &current = unfinished_.find(path.back())->second;
    current.isOnPath = true;
    const Type *part = partOf(current.type, current.nextPart++);
    if (!part) {
      finish(*current.type, current.span);
      unfinished_.erase(path.back());
      path.pop_back();
      continue;
    }

    auto next = unfinished_.find(part);
    if (next == unfinished_.end())
      continue;
    if (!next->second.isOnPath) {
      path.push_back(part);
    } else if (!part->isError()) {
      reportCycle(path, part);
      next->second.type->underlying = errorType_;
    }
  }
}

void TypeLayout::reportCycle(llvm::ArrayRef<const Type *> path, const Type *repeated) {
  // A cycle always closes at a NamedType.
  Name name = llvm::cast<NamedType>(repeated)->decl->name;
  Diagnostic &diagnostic = diagnostics_.report(Diag::TypeCycle, name.span, quoted(name.text()));
  diagnostic.help("follow the names: they must end in a type that does not hold " +
                  quoted(name.text()) + " by value");
  for (const Type *step : llvm::reverse(path)) {
    if (const auto *named = dyn_cast<NamedType>(step)) {
      if (named != repeated)
        diagnostic.note(named->decl->name.span,
                        "the cycle closes in " + quoted(named->decl->name.text()));
      break;
    }
  }
}

void TypeLayout::layOutRecord(RecordType &record) const {
  record.alignment = fieldAlignment_;
  for (Field &field : record.fields) {
    uint32_t alignment = std::max(field.type->alignment, fieldAlignment_);
    field.offset = record.isUnion ? 0 : llvm::alignTo(record.size, alignment);
    record.alignment = std::max(record.alignment, alignment);
    record.size = std::max(record.size, field.offset + field.type->size);
    if (record.size > limits::TypeBytes)
      return;
  }
  record.size = llvm::alignTo(record.size, record.alignment);
}

void TypeLayout::finish(Type &type, Span span) {
  unsigned depth = 0;
  for (size_t index = 0; const Type *part = partOf(&type, index); ++index) {
    if (part->isError())
      type.underlying = errorType_;
    depth = std::max(depth, depths_.lookup(part->underlying));
    type.isManaged |= part->isManaged;
    type.startsAsZero &= part->startsAsZero;
  }
  if (type.isError())
    return;

  if (auto *named = dyn_cast<NamedType>(&type)) {
    type.underlying = named->target->underlying;
    type.size = named->target->size;
    type.alignment = named->target->alignment;
    return;
  }
  if (auto *array = dyn_cast<ArrayType>(&type)) {
    type.size = llvm::SaturatingMultiply(array->length, array->element->size);
    type.alignment = array->element->alignment;
  } else if (auto *record = dyn_cast<RecordType>(&type)) {
    layOutRecord(*record);
  } else {
    // A container is a pointer to its contents, and null while it is empty.
    type.size = type.alignment = PointerBytes;
    type.isManaged = type.startsAsZero = true;
  }

  depths_[&type] = depth + 1;
  largestSize_ = std::max(largestSize_, type.size);
  if (type.size > limits::TypeBytes)
    diagnostics_.report(Diag::TypeTooLarge, span);
  else if (depth + 1 > limits::NestingDepth)
    diagnostics_.report(Diag::NestingTooDeep, span, "this type");
  else
    return;
  type.underlying = errorType_;
  type.size = 0;
}

} // namespace pins
