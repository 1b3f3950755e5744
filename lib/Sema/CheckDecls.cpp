// Declarations and the scopes that hold them.

#include "Basic/Limits.h"
#include "Basic/Text.h"
#include "Sema/Checker.h"

#include "llvm/Support/SaveAndRestore.h"

using llvm::dyn_cast;

namespace pins {

/// The declarations of a scope may use each other in any order, so this works in passes: it creates
/// the type names, builds the types, lays them out, and only then checks them.
void Checker::declareAll(llvm::ArrayRef<Decl *> decls) {
  llvm::SmallVector<NamedType *> names;
  for (Decl *decl : decls) {
    if (auto *typeDecl = dyn_cast<TypeDecl>(decl)) {
      names.push_back(program_.makeType<NamedType>());
      names.back()->decl = typeDecl;
      typeDecl->type = names.back();
      layout_.add(*names.back(), typeDecl->name.span);
    }
  }
  for (NamedType *named : names)
    named->target = buildType(*named->decl->definition);
  for (Decl *decl : decls)
    buildTypeOf(*decl);
  finishTypes();

  for (Decl *decl : decls) {
    if (auto *variable = dyn_cast<VarDecl>(decl); variable && variable->typeExpr)
      checkVariable(*variable);
    else if (auto *function = dyn_cast<FunDecl>(decl))
      checkHeader(*function);
  }
}

void Checker::buildTypeOf(Decl &decl) {
  // A variable without a declared type gets the type of its value later, when that is checked.
  if (auto *variable = dyn_cast<VarDecl>(&decl))
    variable->type = variable->typeExpr ? buildType(*variable->typeExpr) : errorType();
  if (auto *function = dyn_cast<FunDecl>(&decl)) {
    llvm::SmallVector<TypeExpr *> parameters;
    for (VarDecl *parameter : function->parameters)
      parameters.push_back(parameter->typeExpr);
    function->type = buildFunctionType(parameters, *function->resultExpr);
  }
}

void Checker::checkHeader(FunDecl &function) {
  // A parameter or result whose type is not allowed gets the error type, so that the calls of the
  // function report nothing more.
  for (VarDecl *parameter : function.parameters) {
    const TypeExpr &declared = *parameter->typeExpr;
    parameter->type = declared.type;
    if (requireKind(rules_.parameters, declared.type, declared.span, "a parameter")) {
      parameter->type = errorType();
      function.hasBrokenHeader = true;
    }
  }
  TypeExpr &result = *function.resultExpr;
  if (requireKind(rules_.results, result.type, result.span, "the result of a function")) {
    result.type = errorType();
    function.hasBrokenHeader = true;
  }
  if (function.hasBrokenHeader)
    function.type = errorType();
}

void Checker::checkVariable(VarDecl &variable) {
  if (variable.typeExpr &&
      requireKind(rules_.variables, variable.type, variable.typeExpr->span, "a variable"))
    variable.type = errorType();

  uint64_t &total = variable.owner ? localBytes_ : globalBytes_;
  uint64_t bytes = llvm::alignTo(variable.type->size, 8);
  if (total > limits::StorageBytes)
    return;
  total += bytes;
  if (total <= limits::StorageBytes)
    return;
  std::string whose = variable.owner ? "the variables of " + quoted(variable.owner->name.text())
                                     : "the global variables";
  diagnostics_.report(Diag::StorageTooLarge, variable.name.span, whose)
      .help(quoted(variable.name.text()) + " takes " + counted(bytes, "byte") +
            ", and those before it " + counted(total - bytes, "byte"));
}

void Checker::checkBodies(llvm::ArrayRef<Decl *> decls) {
  for (Decl *decl : decls) {
    if (auto *module = dyn_cast<ModuleDecl>(decl)) {
      declareAll(module->initializer);
      decl = module->initializer;
    }
    if (auto *function = dyn_cast<FunDecl>(decl); function && function->body) {
      llvm::SaveAndRestore inside(function_, function);
      llvm::SaveAndRestore bytes(localBytes_, uint64_t{0});
      checkFunction(*function);
      if (!diagnostics_.hasErrors())
        likelyBugs_.lookInto(*function);
    }
  }
}

void Checker::checkFunction(FunDecl &function) {
  check(function.body);
  if (function.body->type == function.resultType())
    return;
  if (Diagnostic *error = requireType(function.body, function.resultType(),
                                      "the result of " + quoted(function.name.text())))
    error->note(function.resultExpr->span, "the result type is declared here");
}

Expr *Checker::checkScopeExpr(ScopeExpr &node) {
  declareAll(node.decls);
  checkBodies(node.decls);
  return typed(node, check(node.body));
}

} // namespace pins
