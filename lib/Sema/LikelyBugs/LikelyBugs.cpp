#include "Sema/LikelyBugs/LikelyBugs.h"

#include "pins/AST/Walk.h"

namespace pins {

void LikelyBugs::lookInto(const FunDecl &function) {
  if (!function.isDefinedHere())
    return;
  if (diagnostics_.isEnabled(Diag::AddressOfLocalReturned))
    findReturnedAddresses(function);
  if (diagnostics_.isEnabled(Diag::EndlessRecursion))
    findEndlessRecursion(function);
  if (diagnostics_.isEnabled(Diag::IneffectiveGuard))
    findIneffectiveGuards(function);
  if (diagnostics_.isEnabled(Diag::UnsetVariable) && !definesStartingValues_)
    findUnsetVariables(function);
}

void forEachEvaluated(const Expr &root, llvm::function_ref<void(const Node &)> visit) {
  walk(root, [&](const Node &node, unsigned) {
    if (llvm::isa<FunDecl, TypeExpr>(node))
      return false;
    visit(node);
    return true;
  });
}

} // namespace pins
