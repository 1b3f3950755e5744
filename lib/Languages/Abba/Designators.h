// Queries on checked designators: expressions that denote storage, such as `m[k].v[i]`.

#pragma once

#include "pins/AST/Expr.h"

namespace pins::abba {

/// The checker turns `m[k]` into `*lookup(m, k)`, where `lookup` is a run-time routine. Returns
/// that call if `expr` has this form, and otherwise null.
CallExpr *lookupOf(const Expr &expr);

/// The `a` of `a[i]`, `a.field` or `(a)`, where `a` may be a map. Null for any other expression.
Expr *baseOf(const Expr &part);

/// Applies `baseOf` for as long as possible: the `m` of `m[k].v[i]`. The root is a name, a
/// dereference or a temporary value.
const Expr &rootOf(const Expr &part);

/// The variable that `part` lies in; null if it lies behind a pointer or in a temporary.
VarDecl *variableOf(const Expr &part);

/// Whether `part` is a map's entry or lies in one.
bool passesThroughMap(const Expr &part);

/// Makes each map lookup in `part` and its bases call `routine`, except those that pin their map.
void setLookupRoutine(const Expr &part, const Routine &routine);

} // namespace pins::abba
