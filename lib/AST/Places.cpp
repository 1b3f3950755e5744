#include "AST/Places.h"

#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins {

const Expr *baseOf(const Node &place) {
  if (const auto *element = dyn_cast<IndexExpr>(&place))
    return element->array;
  if (const auto *field = dyn_cast<FieldExpr>(&place))
    return field->record;
  if (const auto *cast = dyn_cast<CastExpr>(&place))
    return cast->operand;
  const auto *paren = dyn_cast<ParenExpr>(&place);
  return paren ? paren->inner : nullptr;
}

const Expr &rootOf(const Expr &place) {
  // A block that ends in an array stands for the array itself.
  const Expr *root = yieldingExpr(&place);
  while (const Expr *base = baseOf(*root))
    root = yieldingExpr(base);
  return *root;
}

const VarDecl *variableContaining(const Expr &place) {
  return llvm::dyn_cast_if_present<VarDecl>(namedDecl(&rootOf(place)));
}

} // namespace pins
