#include "Sema/NameBinder.h"

#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

using llvm::cast;
using llvm::dyn_cast;
using llvm::isa;

namespace pins {

void NameBinder::bindProgram() {
  scopes_.enter();
  for (Decl *decl : program_.predeclared)
    scopes_.add(*decl);
  bindTopLevel();
  reportUndeclared();
  reportUnused();
}

void NameBinder::bindTopLevel() {
  scopes_.enter();
  for (Decl *decl : program_.decls)
    declare(*decl, "scope");
  for (Decl *decl : program_.decls) {
    topLevelStart_ = decl->span.begin;
    bind(*decl);
  }
}

void NameBinder::declare(Decl &decl, llvm::StringRef where) {
  decl.owner = function_;
  const Identifier *identifier = decl.name.identifier;
  if (!identifier || !decl.name.span.isValid())
    return;
  if (scopes_.isInInnermostScope(*identifier)) {
    Scopes::Binding &earlier = scopes_.lookUp(*identifier);
    earlier.isAmbiguous = true;
    return reportDuplicate(decl.name, earlier.decl->name.span, where);
  }
  scopes_.add(decl);
  allDecls_.push_back(&decl);
}

void NameBinder::bind(Node &node) {
  switch (node.kind) {
  case NodeKind::NameExpr: {
    auto &name = cast<NameExpr>(node);
    name.decl = resolve({name.identifier, name.span}, Use::Value);
    return;
  }
  case NodeKind::NamedTypeExpr: {
    auto &type = cast<NamedTypeExpr>(node);
    type.decl = llvm::cast_if_present<TypeDecl>(resolve(type.name, Use::Type));
    return;
  }
  case NodeKind::FunDecl:
    return bindFunction(cast<FunDecl>(node));
  case NodeKind::ScopeExpr:
    return bindScope(cast<ScopeExpr>(node));
  case NodeKind::CallExpr:
    return bindCall(cast<CallExpr>(node));
  case NodeKind::BinaryExpr:
    return bindChain(cast<BinaryExpr>(node));
  case NodeKind::RecordTypeExpr:
    checkFieldNames(cast<RecordTypeExpr>(node));
    [[fallthrough]];
  default:
    forEachChild(node, [this](Node &child) { bind(child); });
  }
}

void NameBinder::bindScope(ScopeExpr &scope) {
  scopes_.enter();
  for (Decl *decl : scope.decls)
    declare(*decl, "scope");

  // Bind in source order, so that an undeclared name is reported at its first use.
  bool isBodyFirst = !scope.decls.empty() && scope.body->span.begin < scope.decls[0]->span.begin;
  if (isBodyFirst)
    bind(*scope.body);
  for (Decl *decl : scope.decls)
    bind(*decl);
  if (!isBodyFirst)
    bind(*scope.body);
  scopes_.leave();
}

void NameBinder::bindHeaderTypes(FunDecl &function) {
  // Parameters that are declared together share one type expression, which is bound once.
  const TypeExpr *previous = nullptr;
  for (VarDecl *parameter : function.parameters)
    if (std::exchange(previous, parameter->typeExpr) != parameter->typeExpr)
      bind(*parameter->typeExpr);
  bind(*function.resultExpr);
}

void NameBinder::declareParameters(FunDecl &function) {
  scopes_.enter();
  for (VarDecl *parameter : function.parameters)
    declare(*parameter, "parameter list");
}

void NameBinder::enterFunction(FunDecl &function) {
  bindHeaderTypes(function);
  declareParameters(function);
}

void NameBinder::bindFunction(FunDecl &function) {
  llvm::SaveAndRestore inside(function_, function.isProgramBody ? nullptr : &function);
  enterFunction(function);
  if (function.body)
    bind(*function.body);
  scopes_.leave();
}

void NameBinder::bindCall(CallExpr &call) {
  if (auto *name = dyn_cast<NameExpr>(call.callee))
    name->decl = resolve({name->identifier, name->span}, Use::Callee);
  else
    bind(*call.callee);
  for (Expr *argument : call.arguments)
    bind(*argument);
}

void NameBinder::bindChain(BinaryExpr &last) {
  auto spine = leftSpine(last);
  bind(*spine.front()->left);
  for (BinaryExpr *link : spine)
    bind(*link->right);
}

void NameBinder::checkFieldNames(const RecordTypeExpr &record) {
  llvm::SmallDenseMap<const Identifier *, Span> seen;
  for (const FieldSyntax &field : record.fields) {
    auto [earlier, isNew] = seen.try_emplace(field.name.identifier, field.name.span);
    if (!isNew && field.name.identifier)
      reportDuplicate(field.name, earlier->second, "record");
  }
}

bool NameBinder::canBeUsedAs(const Decl &decl, Use use) const {
  switch (use) {
  case Use::Type:
    return isa<TypeDecl>(decl);
  case Use::Value:
    return isa<VarDecl>(decl);
  case Use::Callee:
    return isa<FunDecl>(decl);
  case Use::Module:
    return isa<ModuleDecl>(decl);
  }
  llvm_unreachable("unknown use of a name");
}

Decl *NameBinder::resolve(Name name, Use use) {
  const Scopes::Binding &binding = scopes_.lookUp(*name.identifier);
  Decl *decl = binding.decl;
  if (!decl) {
    recordUndeclared(name, use);
    return nullptr;
  }
  if (binding.isAmbiguous)
    return nullptr;
  if (!canBeUsedAs(*decl, use)) {
    reportWrongKind(name, *decl, use);
    return nullptr;
  }
  if (decl != function_)
    decl->isUsed = true;
  if (auto *variable = dyn_cast<VarDecl>(decl); variable && variable->owner)
    variable->isCaptured |= variable->owner != function_;
  return decl;
}

} // namespace pins
