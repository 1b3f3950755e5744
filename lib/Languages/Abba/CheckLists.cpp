// The initialisers of maps, `{k: v}`, and of vectors, `[a, b]`: paragraphs 2.5.8 and 2.5.9 of
// abba's definition. It is silent on their types, so the rules here are those of docs/abba.md.

#include "Basic/Text.h"
#include "Languages/Abba/AbbaChecker.h"

namespace pins::abba {

Expr *AbbaChecker::checkListExpr(ListExpr &node) {
  return checkListAs(node, nullptr);
}

/// The type of a constant's list, whose items are already checked. The first element, key or value
/// that is not `null` gives its type to all the others.
const Type *AbbaChecker::inferListType(ListExpr &list) {
  size_t stride = list.isMap ? 2 : 1;
  auto typeOfEvery = [&](size_t first) {
    for (size_t index = first; index < list.items.size(); index += stride)
      if (!llvm::isa<NilLiteral>(list.items[index]))
        return list.items[index]->type;
    diagnostics_.report(Diag::BadInitializer, list.items[first]->span,
                        "a null pointer gives no type by itself");
    return errorType();
  };
  const Type *type = list.isMap ? makeContainer(typeOfEvery(0), typeOfEvery(1), list.span)
                                : makeArray(typeOfEvery(0), {0, list.items.size()}, list.span);
  finishTypes();
  return type;
}

Expr *AbbaChecker::checkListAs(ListExpr &list, const Type *wanted) {
  for (Expr *&item : list.items)
    check(item);
  const Type *type = wanted ? wanted : inferListType(list);
  if (type->isError())
    return failed(list);
  if (!type->is(list.isMap ? TypeKind::Map : TypeKind::Array)) {
    diagnostics_.report(Diag::BadInitializer, list.span,
                        std::string(list.isMap ? "keys and values" : "a list of elements") +
                            " cannot initialise type " + describe(type));
    return failed(list);
  }

  if (const auto *map = type->as<ContainerType>()) {
    for (auto [index, item] : llvm::enumerate(list.items))
      requireType(item, index % 2 == 0 ? map->key : map->element,
                  index % 2 == 0 ? "a key" : "a value of this map");
    return typed(list, type);
  }
  auto [element, count] = flatten(*type->as<ArrayType>());
  if (count != list.items.size())
    diagnostics_.report(Diag::BadInitializer, list.span,
                        "type " + describe(type) + " has " + counted(count, "element") +
                            ", but the list has " + std::to_string(list.items.size()));
  for (Expr *&item : list.items)
    requireType(item, element, "an element");
  return typed(list, type);
}

} // namespace pins::abba
