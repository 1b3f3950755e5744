#include "CodeGen/FrameAnalysis.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"

using llvm::dyn_cast;

namespace pins {

// Without these limits, deep nesting or many variables would make the size of the output quadratic.
constexpr size_t LongestPath = 200;
constexpr size_t MostOuterVariables = 256;

using Edges = llvm::DenseMap<const FunctionInfo *, std::vector<const FunctionInfo *>>;

static llvm::DenseSet<const FunctionInfo *> reachableFrom(std::vector<const FunctionInfo *> pending,
                                                          const Edges &edges) {
  llvm::DenseSet<const FunctionInfo *> reached;
  while (!pending.empty()) {
    const FunctionInfo *function = pending.back();
    pending.pop_back();
    if (reached.insert(function).second)
      llvm::append_range(pending, edges.lookup(function));
  }
  return reached;
}

FrameAnalysis::FrameAnalysis(llvm::ArrayRef<Decl *> decls, OuterVariables outer) : outer_(outer) {
  for (const Decl *decl : decls) {
    const auto *module = dyn_cast<ModuleDecl>(decl);
    if (module && module->origin != ModuleDecl::Origin::Source)
      continue;
    visit(*decl, nullptr);
    if (module)
      byDecl_.at(module->initializer)->module = module;
  }
  resolveReferences();
  findLinks();
  for (FunctionInfo &function : functions_)
    layOut(function);
}

void FrameAnalysis::visit(const Node &node, FunctionInfo *function) {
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
    for (const BinaryExpr *operation : spine)
      visit(*operation->right, function);
  } else {
    forEachChild(node, [&](const Node &child) { visit(child, function); });
  }
}

void FrameAnalysis::visitFunction(const FunDecl &decl) {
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

void FrameAnalysis::visitScope(const ScopeExpr &scope, FunctionInfo *function) {
  function->scopes.push_back(&scope);
  size_t outerCount = inScope_.size();
  for (const Decl *decl : scope.decls)
    if (const auto *variable = dyn_cast<VarDecl>(decl); variable && variable->owner)
      inScope_.push_back(variable);
  forEachChild(scope, [&](const Node &child) { visit(child, function); });
  inScope_.resize(outerCount);
}

void FrameAnalysis::capture(const VarDecl &variable, FunctionInfo &user) {
  if (!variable.owner || variable.owner == user.decl)
    return;
  captured_.insert(&variable);
  outerUses_.push_back({&user, of(*variable.owner).depth});
}

/// Records that `from` needs the frame at `depth`. Then `from` and each enclosing function that is
/// nested deeper than that frame must take a static link.
void FrameAnalysis::extendReach(FunctionInfo &from, unsigned depth) {
  for (FunctionInfo *function = &from; function->reach > depth; function = function->parent) {
    if (!function->takesLink())
      newlyLinked_.push_back(function);
    function->reach = depth;
  }
}

void FrameAnalysis::resolveReferences() {
  for (auto [from, to, isCall] : references_) {
    FunctionInfo *target = byDecl_.lookup(to);
    if (target && isCall)
      target->callers.push_back(from);
    else if (target)
      target->isUsedAsValue = true;
  }
}

/// The top-level functions, the functions that they call or use as values, and so on. No other
/// function can ever run.
FrameAnalysis::FunctionSet FrameAnalysis::findReachableFunctions() const {
  Edges references;
  for (auto [from, to, isCall] : references_)
    if (const FunctionInfo *target = find(*to))
      references[from].push_back(target);
  std::vector<const FunctionInfo *> roots;
  for (const FunctionInfo &function : functions_)
    if (!function.parent)
      roots.push_back(&function);
  return reachableFrom(std::move(roots), references);
}

/// The nested functions that are used as values, and the nested functions that they call or
/// contain. These may run after the functions around them have returned.
FrameAnalysis::FunctionSet FrameAnalysis::findEscapingFunctions() const {
  Edges callsOrContains;
  std::vector<const FunctionInfo *> values;
  for (const FunctionInfo &function : functions_) {
    if (!function.parent)
      continue;
    callsOrContains[function.parent].push_back(&function);
    for (const FunctionInfo *caller : function.callers)
      callsOrContains[caller].push_back(&function);
    if (function.isUsedAsValue)
      values.push_back(&function);
  }
  return reachableFrom(std::move(values), callsOrContains);
}

/// Computes `reach` and `liveReach`. The first propagation covers only the functions that can run,
/// to learn which frames are really used. The second covers all functions, since all are lowered.
void FrameAnalysis::findLinks() {
  FunctionSet reachable = findReachableFunctions();
  propagateLinks([&](const FunctionInfo *function) { return reachable.contains(function); });
  for (FunctionInfo &function : functions_)
    function.liveReach = function.reach;

  FunctionSet escaping = findEscapingFunctions();
  if (outer_ == OuterVariables::Capture)
    for (FunctionInfo &function : functions_)
      if (!escaping.contains(&function))
        for (const VarDecl *variable : function.outerVariables)
          capture(*variable, function);
  propagateLinks([](const FunctionInfo *) { return true; });
  for (FunctionInfo &function : functions_)
    if (!escaping.contains(&function) || !reachable.contains(&function))
      function.liveReach = function.reach;
}

/// The caller of a function that takes a link must supply the frame of that function's parent. For
/// that the caller may need a link of its own, so this iterates to a fixed point. Only the uses and
/// calls in the functions that `isIncluded` accepts are considered.
void FrameAnalysis::propagateLinks(llvm::function_ref<bool(const FunctionInfo *)> isIncluded) {
  for (FunctionInfo &function : functions_)
    if (function.takesLink())
      newlyLinked_.push_back(&function);
  for (auto [user, depth] : outerUses_)
    if (isIncluded(user))
      extendReach(*user, depth);
  while (!newlyLinked_.empty()) {
    FunctionInfo *callee = newlyLinked_.back();
    newlyLinked_.pop_back();
    for (FunctionInfo *caller : callee->callers)
      if (isIncluded(caller))
        extendReach(*caller, callee->parent->depth);
  }
}

void FrameAnalysis::layOut(FunctionInfo &function) {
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
