// Calls and returns.

#include "Basic/Text.h"
#include "Sema/Checker.h"
#include "pins/AST/Walk.h"

namespace pins {

Expr *Checker::checkCallExpr(CallExpr &node) {
  const Type *calleeType = check(node.callee);
  for (Expr *&argument : node.arguments)
    check(argument);

  if (const auto *name = llvm::dyn_cast<NameExpr>(node.callee);
      name && !name->decl && node.arguments.size() == 1)
    suggestPrinter(*name, *node.arguments.front());

  const auto *type = calleeType->as<FunctionType>();
  if (!type) {
    if (!calleeType->isError())
      noteDeclaration(
          diagnostics_.report(Diag::NotCallable, node.callee->span, describe(calleeType)),
          *node.callee);
    return failed(node);
  }

  node.function = llvm::dyn_cast_if_present<FunDecl>(namedDecl(node.callee));
  if (node.function)
    node.routine = node.function->routine;
  checkArguments(node, *type);
  return typed(node, type->result);
}

void Checker::checkArguments(CallExpr &call, const FunctionType &type) {
  const Decl *callee = namedDecl(call.callee);
  auto calleeName = [&] {
    return callee ? quoted(callee->name.text()) : "this function";
  };
  if (call.arguments.size() != type.parameters.size()) {
    noteDeclaration(diagnostics_.report(Diag::ArgumentCount, call.span, calleeName(),
                                        counted(type.parameters.size(), "argument"),
                                        call.arguments.size()),
                    *call.callee);
    return;
  }

  for (auto [index, argument] : llvm::enumerate(call.arguments)) {
    if (argument->type == type.parameters[index])
      continue;
    Diagnostic *error = requireType(argument, type.parameters[index],
                                    "argument " + llvm::Twine(index + 1) + " of " + calleeName());
    if (error && call.function)
      error->note(call.function->parameters[index]->span, "the parameter is declared here");
  }
}

Expr *Checker::checkReturnExpr(ReturnExpr &node) {
  check(node.value);
  if (Diagnostic *error = requireType(node.value, function_->resultType(), "the returned value"))
    error->note(function_->resultExpr->span, "the result type is declared here");
  return typed(node, voidType());
}

} // namespace pins
