// A function that returns the address of one of its own variables.

#include "AST/Places.h"
#include "Basic/Text.h"
#include "Sema/LikelyBugs/LikelyBugs.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins {

void LikelyBugs::checkReturnedValue(const Expr &value, const FunDecl &function) {
  const Expr *result = skipParens(yieldingExpr(&value));
  if (const auto *cast = dyn_cast<CastExpr>(result))
    return checkReturnedValue(*cast->operand, function);
  if (const auto *choice = dyn_cast<IfExpr>(result); choice && !choice->type->isVoid()) {
    checkReturnedValue(*choice->thenBranch, function);
    return checkReturnedValue(*choice->elseBranch, function);
  }
  const auto *address = dyn_cast<AddressOfExpr>(result);
  const VarDecl *variable = address ? variableContaining(*address->operand) : nullptr;
  if (!variable || variable->owner != &function || variable->role == VarRole::ReferenceParameter)
    return;
  std::string name = quoted(variable->name.text());
  diagnostics_
      .report(Diag::AddressOfLocalReturned, address->span, name, quoted(function.name.text()))
      .note(variable->name.span, name + " is declared here")
      .help("return the value itself, or keep it where it outlives the call, such as in a global");
}

void LikelyBugs::findReturnedAddresses(const FunDecl &function) {
  if (!function.resultType()->is(TypeKind::Pointer))
    return;
  checkReturnedValue(*function.body, function);
  forEachEvaluated(*function.body, [&](const Node &node) {
    if (const auto *statement = dyn_cast<ReturnExpr>(&node); statement && statement->value)
      checkReturnedValue(*statement->value, function);
  });
}

} // namespace pins
