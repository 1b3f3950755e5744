#include "Languages/Abba/Designators.h"

#include "Languages/Abba/Builtins.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins::abba {

CallExpr *lookupOf(const Expr &expr) {
  const auto *deref = dyn_cast<DerefExpr>(&expr);
  auto *call = deref ? dyn_cast<CallExpr>(deref->pointer) : nullptr;
  bool isLookup = call && llvm::is_contained({&routines::MapFind, &routines::MapEntry,
                                              &routines::MapPin, &routines::MapHold},
                                             call->routine);
  return isLookup ? call : nullptr;
}

Expr *baseOf(const Expr &part) {
  if (const auto *element = dyn_cast<IndexExpr>(&part))
    return element->array;
  if (const auto *field = dyn_cast<FieldExpr>(&part))
    return field->record;
  if (const auto *paren = dyn_cast<ParenExpr>(&part))
    return paren->inner;
  const CallExpr *lookup = lookupOf(part);
  return lookup ? lookup->arguments.front() : nullptr;
}

const Expr &rootOf(const Expr &part) {
  const Expr *base = baseOf(part);
  return base ? rootOf(*base) : part;
}

VarDecl *variableOf(const Expr &part) {
  return llvm::dyn_cast_if_present<VarDecl>(namedDecl(&rootOf(part)));
}

bool passesThroughMap(const Expr &part) {
  const Expr *base = baseOf(part);
  return lookupOf(part) || (base && passesThroughMap(*base));
}

void setLookupRoutine(const Expr &part, const Routine &routine) {
  for (const Expr *step = &part; step; step = baseOf(*step))
    if (CallExpr *lookup = lookupOf(*step); lookup && lookup->routine != &routines::MapPin)
      lookup->routine = &routine;
}

} // namespace pins::abba
