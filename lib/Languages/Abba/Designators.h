// Questions about checked designators.

#pragma once

#include "pins/AST/Expr.h"

namespace pins::abba {

/// The checker turns `m[k]` into a pointer to the entry, which is followed. Returns the call that
/// gives this pointer if `expr` is such an entry, and otherwise null.
CallExpr *lookupOf(const Expr &expr);

/// The designator that `part` selects an element, a field or an entry of; otherwise null.
Expr *wholeOf(const Expr &part);

/// The outermost whole around `part`: a name, a pointer that is followed, or no designator at all.
const Expr &rootOf(const Expr &part);

/// The variable that `part` lies in; null if it lies behind a pointer or in a temporary.
VarDecl *variableOf(const Expr &part);

bool passesThroughMap(const Expr &part);

/// Makes each map on the way to `part` be looked up by `routine`, unless it is pinned already.
void useEntries(const Expr &part, const Routine &routine);

} // namespace pins::abba
