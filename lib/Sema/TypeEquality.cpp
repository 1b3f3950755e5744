#include "Sema/TypeEquality.h"

#include "llvm/ADT/STLExtras.h"

using llvm::cast;

namespace pins {

const Type *TypeEquality::representativeOf(const Type *type) {
  return knownEqual_.getOrInsertLeaderValue(type->underlying);
}

bool TypeEquality::compare(const Type *left, const Type *right) {
  if (left->isError() || right->isError())
    return true;
  if (left->kind != right->kind || knownDifferent_.contains({left, right}))
    return false;

  llvm::EquivalenceClasses<const Type *> assumedEqual;
  llvm::SmallVector<Pair> assumptions;
  llvm::SmallVector<Pair> pending{{left, right}};
  while (!pending.empty()) {
    auto [first, second] = pending.pop_back_val();
    first = representativeOf(first);
    second = representativeOf(second);
    if (first->isError() || second->isError() || assumedEqual.isEquivalent(first, second))
      continue;
    if (!haveSameShape(first, second, pending)) {
      knownDifferent_.insert({left, right});
      return false;
    }
    assumedEqual.unionSets(first, second);
    assumptions.emplace_back(first, second);
  }

  for (auto [first, second] : assumptions)
    knownEqual_.unionSets(first, second);
  return true;
}

bool TypeEquality::haveSameShape(const Type *left, const Type *right,
                                 llvm::SmallVectorImpl<Pair> &parts) const {
  if (left->kind != right->kind)
    return false;

  if (const auto *pointer = left->as<PointerType>())
    parts.emplace_back(pointer->target, cast<PointerType>(right)->target);

  if (const auto *array = left->as<ArrayType>()) {
    const auto *other = cast<ArrayType>(right);
    parts.emplace_back(array->element, other->element);
    return array->length == other->length && array->firstIndex == other->firstIndex &&
           array->isInnerDimension == other->isInnerDimension;
  }

  if (const auto *container = left->as<ContainerType>()) {
    parts.emplace_back(container->element, cast<ContainerType>(right)->element);
    if (container->key)
      parts.emplace_back(container->key, cast<ContainerType>(right)->key);
  }

  if (const auto *function = left->as<FunctionType>()) {
    const auto *other = cast<FunctionType>(right);
    parts.emplace_back(function->result, other->result);
    for (auto [mine, theirs] : llvm::zip(function->parameters, other->parameters))
      parts.emplace_back(mine, theirs);
    return function->parameters.size() == other->parameters.size();
  }

  if (const auto *record = left->as<RecordType>()) {
    const auto *other = cast<RecordType>(right);
    for (auto [mine, theirs] : llvm::zip(record->fields, other->fields)) {
      if (comparesFieldNames_ && mine.name != theirs.name)
        return false;
      parts.emplace_back(mine.type, theirs.type);
    }
    return record->isUnion == other->isUnion && record->fields.size() == other->fields.size();
  }
  return true;
}

} // namespace pins
