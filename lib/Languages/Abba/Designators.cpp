#include "Languages/Abba/Designators.h"

#include "Languages/Abba/Builtins.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins::abba {

CallExpr *lookupOf(const Expr &expr) {
  const auto *deref = dyn_cast<DerefExpr>(&expr);
  auto *call = deref ? dyn_cast<CallExpr>(deref->pointer) : nullptr;
  bool isLookup =
      call &&
      llvm::is_contained({&runtime::MapFind, &routines::MapEntry, &runtime::MapPin}, call->routine);
  return isLookup ? call : nullptr;
}

Expr *wholeOf(const Expr &part) {
  if (const auto *element = dyn_cast<IndexExpr>(&part))
    return element->array;
  if (const auto *field = dyn_cast<FieldExpr>(&part))
    return field->record;
  if (const auto *paren = dyn_cast<ParenExpr>(&part))
    return paren->inner;
  if (const auto *copy = dyn_cast<CopyExpr>(&part); copy && copy->isAddressable)
    return copy->operand;
  const CallExpr *lookup = lookupOf(part);
  return lookup ? lookup->arguments.front() : nullptr;
}

const Expr &rootOf(const Expr &part) {
  const Expr *whole = wholeOf(part);
  return whole ? rootOf(*whole) : part;
}

VarDecl *variableOf(const Expr &part) {
  return llvm::dyn_cast_if_present<VarDecl>(namedDecl(&rootOf(part)));
}

} // namespace pins::abba
