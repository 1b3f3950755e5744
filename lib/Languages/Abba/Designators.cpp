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

Expr *wholeOf(const Expr &part) {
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
  const Expr *whole = wholeOf(part);
  return whole ? rootOf(*whole) : part;
}

VarDecl *variableOf(const Expr &part) {
  return llvm::dyn_cast_if_present<VarDecl>(namedDecl(&rootOf(part)));
}

bool passesThroughMap(const Expr &part) {
  const Expr *whole = wholeOf(part);
  return lookupOf(part) || (whole && passesThroughMap(*whole));
}

void useEntries(const Expr &part, const Routine &routine) {
  for (const Expr *step = &part; step; step = wholeOf(*step))
    if (CallExpr *lookup = lookupOf(*step); lookup && lookup->routine != &routines::MapPin)
      lookup->routine = &routine;
}

} // namespace pins::abba
