// Divides a function into the steps that a reader follows.
//
// In these languages a statement is just an expression, so the tree does not say what a step is. We
// take what a debugger would stop at: each simple statement, each condition, and each head of a
// loop. Blocks, branches and loops as wholes are no steps.

#pragma once

#include "pins/AST/Expr.h"

#include "llvm/ADT/DenseMap.h"

namespace pins {

/// For each expression whose evaluation begins a step, the source text of that step.
using Steps = llvm::DenseMap<const Expr *, Span>;

/// Leaves out the functions that are nested in `body`.
Steps findSteps(const Expr &body);

/// Where a reader sees `function` end, if it reaches no return statement.
Span endOf(const FunDecl &function);

} // namespace pins
