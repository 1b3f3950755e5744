#include "CodeGen/Frames.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

using llvm::dyn_cast;

namespace pins {

// Without these, deep nesting or many variables would make the output quadratic.
constexpr size_t LongestPath = 200;
constexpr size_t MostOuterVariables = 256;

Frames::Frames(llvm::ArrayRef<Decl *> decls, OuterVariables outer) : outer_(outer) {
  for (const Decl *decl : decls) {
    const auto *module = dyn_cast<ModuleDecl>(decl);
    if (module && module->origin != ModuleDecl::Origin::Source)
      continue;
    visit(*decl, nullptr);
    if (module)
      byDecl_.at(module->initializer)->module = module;
  }
  resolveReferences();
  if (outer == OuterVariables::Capture)
    captureOuterVariables();
  propagateLinks();
  for (FunctionInfo &function : functions_)
    layOut(function);
}

void Frames::visit(const Node &node, FunctionInfo *function) {
  if (const auto *decl = dyn_cast<FunDecl>(&node))
    return visitFunction(*decl);
  if (const auto *scope = dyn_cast<ScopeExpr>(&node))
    return visitScope(*scope, function);
  if (llvm::isa<TypeExpr>(node))
    return;

  if (const auto *name = dyn_cast<NameExpr>(&node)) {
    if (const auto *variable = dyn_cast<VarDecl>(name->decl))
      capture(*variable, *function);
    else
      references_.push_back({function, llvm::cast<FunDecl>(name->decl), /*isCall=*/false});
  } else if (const auto *call = dyn_cast<CallExpr>(&node);
             call && (call->function || call->routine)) {
    if (!call->routine)
      references_.push_back({function, call->function, /*isCall=*/true});
    for (const Expr *argument : call->arguments)
      visit(*argument, function);
  } else if (const auto *binary = dyn_cast<BinaryExpr>(&node)) {
    auto spine = leftSpine(*binary);
    visit(*spine.front()->left, function);
    for (const BinaryExpr *link : spine)
      visit(*link->right, function);
  } else {
    forEachChild(node, [&](const Node &child) { visit(child, function); });
  }
}

void Frames::visitFunction(const FunDecl &decl) {
  if (!decl.isDefinedHere())
    return;
  FunctionInfo &function = functions_.emplace_back();
  byDecl_[&decl] = &function;
  function.decl = &decl;
  function.path = decl.symbol ? decl.symbol->text : decl.name.text().take_front(LongestPath);
  if (decl.owner) {
    function.parent = byDecl_.at(decl.owner);
    function.depth = function.reach = function.parent->depth + 1;
    function.path.insert(0,
                         llvm::StringRef(function.parent->path).take_back(LongestPath).str() + ".");
  }
  if (outer_ != OuterVariables::Ignore)
    llvm::append_range(function.outerVariables,
                       llvm::reverse(llvm::ArrayRef(inScope_).take_back(MostOuterVariables)));

  size_t outerCount = inScope_.size();
  llvm::append_range(inScope_, decl.parameters);
  visit(*decl.body, &function);
  inScope_.resize(outerCount);
}

void Frames::visitScope(const ScopeExpr &scope, FunctionInfo *function) {
  function->scopes.push_back(&scope);
  size_t outerCount = inScope_.size();
  for (const Decl *decl : scope.decls)
    if (const auto *variable = dyn_cast<VarDecl>(decl); variable && variable->owner)
      inScope_.push_back(variable);
  forEachChild(scope, [&](const Node &child) { visit(child, function); });
  inScope_.resize(outerCount);
}

void Frames::capture(const VarDecl &variable, FunctionInfo &user) {
  if (!variable.owner || variable.owner == user.decl)
    return;
  captured_.insert(&variable);
  reachOut(user, of(*variable.owner).depth);
}

/// To get from `from` to the frame at `depth`, every function on the way needs its link.
void Frames::reachOut(FunctionInfo &from, unsigned depth) {
  for (FunctionInfo *function = &from; function->reach > depth; function = function->parent) {
    if (!function->takesLink())
      newlyLinked_.push_back(function);
    function->reach = depth;
  }
}

void Frames::resolveReferences() {
  for (auto [from, to, isCall] : references_) {
    FunctionInfo *target = byDecl_.lookup(to);
    if (target && isCall)
      target->callers.push_back(from);
    else if (target)
      target->isUsedAsValue = true;
  }
}

void Frames::captureOuterVariables() {
  // A function that needs no link may outlive its parent as a value. Neither it nor a function that
  // it calls or contains may be given one.
  llvm::DenseMap<const FunctionInfo *, std::vector<const FunctionInfo *>> dependents;
  llvm::SetVector<const FunctionInfo *> spared;
  for (const FunctionInfo &function : functions_) {
    if (!function.parent)
      continue;
    dependents[function.parent].push_back(&function);
    for (const FunctionInfo *caller : function.callers)
      dependents[caller].push_back(&function);
    if (function.isUsedAsValue)
      spared.insert(&function);
  }
  for (size_t index = 0; index < spared.size(); ++index)
    spared.insert_range(dependents.lookup(spared[index]));

  for (FunctionInfo &function : functions_)
    if (!spared.contains(&function))
      for (const VarDecl *variable : function.outerVariables)
        capture(*variable, function);
}

/// Whoever calls a function that takes a link must come up with the frame of that function's
/// parent. That may take a link in turn, so this goes on until nothing changes.
void Frames::propagateLinks() {
  while (!newlyLinked_.empty()) {
    FunctionInfo *callee = newlyLinked_.back();
    newlyLinked_.pop_back();
    for (FunctionInfo *caller : callee->callers)
      reachOut(*caller, callee->parent->depth);
  }
}

void Frames::layOut(FunctionInfo &function) {
  if (function.takesLink()) {
    function.parent->frameHoldsLink |= function.reach < function.parent->depth;
    function.parent->publishesFrame |= function.isUsedAsValue;
  }

  for (const VarDecl *parameter : function.decl->parameters)
    if (isCaptured(*parameter))
      function.captured.push_back(parameter);
  for (const ScopeExpr *scope : function.scopes)
    for (const Decl *decl : scope->decls)
      if (const auto *variable = dyn_cast<VarDecl>(decl); variable && isCaptured(*variable))
        function.captured.push_back(variable);
}

} // namespace pins
