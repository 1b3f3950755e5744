// Initialiser lists of arrays and maps.

#include "CodeGen/FunctionLowering.h"

#include "llvm/ADT/SmallVectorExtras.h"

using llvm::Value;

namespace pins {

Value *FunctionLowering::lowerListExpr(const ListExpr &node) {
  Value *address = lifetimes_.takeTemporary(node.type);
  if (node.isMap)
    fillMap(node, address);
  else
    fillArray(node, address);
  lifetimes_.own(address, node.type);
  return address;
}

/// Whether lowering `item` emits no instruction.
static bool isPlainConstant(const Expr *item) {
  const auto *sign = llvm::dyn_cast<UnaryExpr>(item);
  return llvm::isa<IntLiteral, CharLiteral, RealLiteral>(sign ? sign->operand : item);
}

void FunctionLowering::fillArray(const ListExpr &list, Value *address) {
  const Type *element = flatten(*list.type->as<ArrayType>()).first;
  llvm::Type *elementType = types_.memoryType(element);
  if (llvm::all_of(list.items, isPlainConstant)) {
    auto constants = llvm::map_to_vector(list.items, [&](const Expr *item) {
      return llvm::cast<llvm::Constant>(lowerValue(*item));
    });
    llvm::Constant *table =
        llvm::ConstantArray::get(llvm::ArrayType::get(elementType, constants.size()), constants);
    builder_.CreateMemCpy(address, {}, module_.runtime.addConstant(table, "list."), {},
                          list.type->size);
    return;
  }

  for (auto [index, item] : llvm::enumerate(list.items)) {
    Lifetimes::Mark mark = lifetimes_.mark();
    Value *value = lowerValue(*item);
    store(value, {builder_.CreateConstInBoundsGEP1_64(elementType, address, index, "element.addr"),
                  element});
    lifetimes_.endSince(mark);
  }
}

void FunctionLowering::fillMap(const ListExpr &list, Value *address) {
  const auto &map = *list.type->as<ContainerType>();
  clear({address, list.type});
  Value *keyKind = builder_.getInt64(static_cast<uint64_t>(mapKeyFor(map.key)));
  for (size_t index = 0; index < list.items.size(); index += 2) {
    Lifetimes::Mark mark = lifetimes_.mark();
    Value *key = widen(builder_, lowerValue(*list.items[index]), map.key);
    Value *entry =
        callRuntime(routines::MapEntry,
                    {address, keyKind, module_.values.describe(map.element), key}, list.span);
    overwrite(lowerValue(*list.items[index + 1]), {entry, map.element});
    lifetimes_.endSince(mark);
  }
}

} // namespace pins
