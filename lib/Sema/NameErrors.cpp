// The errors and warnings about names, and the search for the name that was meant.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Sema/NameBinder.h"
#include "Sema/Spelling.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"

namespace pins {

void NameBinder::reportDuplicate(Name name, Span earlier, llvm::StringRef where) {
  diagnostics_.report(Diag::DuplicateName, name.span, quoted(name.text()), where)
      .note(earlier, "it is first declared here")
      .help("rename or remove one of them");
}

void NameBinder::reportWrongKind(Name name, const Decl &decl, Use use) {
  static constexpr std::array Uses{"a type", "a value", "a function", "a module"};
  Diagnostic &diagnostic =
      diagnostics_.report(Diag::WrongKindOfName, name.span, quoted(name.text()),
                          "a " + describeKind(decl).str(), Uses[static_cast<size_t>(use)]);
  diagnostic.note(decl.name.span, quoted(name.text()) + " is declared here");

  const auto *function = llvm::dyn_cast<FunDecl>(&decl);
  if (size_t hidden = scopes_.lookUp(*name.identifier).decl == &decl
                          ? scopes_.lookUp(*name.identifier).hidden
                          : 0) {
    const Decl &outer = *scopes_.bindings()[hidden - 1].decl;
    if (canBeUsedAs(outer, use)) {
      diagnostic.note(outer.name.span, "it hides this " + describeKind(outer))
          .help("give the two different names");
      return;
    }
  }
  if (function && use == Use::Value && function->parameters.empty())
    diagnostic.help("to call it, add parentheses", {{Span::at(name.span.end), "()"}});
  else if (function && use == Use::Value)
    diagnostic.help("to call it, give it arguments in parentheses");
  else if (llvm::isa<TypeDecl>(decl) && use == Use::Value)
    diagnostic.help("declare a variable of this type, and use that");
}

void NameBinder::recordUndeclared(Name name, Use use) {
  // An undeclared function or type is reported once. An undeclared variable is reported once in
  // each top-level function that uses it.
  const Decl *outermost = use == Use::Value ? function_ : nullptr;
  while (outermost && outermost->owner)
    outermost = outermost->owner;
  auto [entry, isNew] =
      undeclaredIndices_.try_emplace({name.identifier, outermost}, undeclared_.size());
  if (isNew)
    undeclared_.push_back(
        {name, use, findSimilar(name, use), topLevelStart_, translate(name.text(), use), {}});
  UndeclaredUse &undeclared = undeclared_[entry->second];
  bool seesSimilar =
      undeclared.similar &&
      scopes_.lookUp(*undeclared.similar->name.identifier).decl == undeclared.similar;
  if (undeclared.translation.empty() ? seesSimilar : use == undeclared.use)
    undeclared.uses.push_back(name.span);
}

llvm::StringRef NameBinder::translate(llvm::StringRef name, Use use) const {
  if (use == Use::Type)
    return translateType(name, ownWords());
  if (use == Use::Value)
    return translateConstant(name, ownWords());
  return use == Use::Callee ? translateFunction(name) : "";
}

const Decl *NameBinder::findSimilar(Name name, Use use) {
  if (scopes_.bindings().size() > comparisonsLeft_)
    return nullptr;
  comparisonsLeft_ -= scopes_.bindings().size();

  SpellingGuess guess(name.text());
  const Decl *similar = nullptr;
  for (const Scopes::Binding &binding : llvm::reverse(scopes_.bindings())) {
    const Decl &decl = *binding.decl;
    bool isVisible = scopes_.lookUp(*decl.name.identifier).decl == &decl;
    if (isVisible && canBeUsedAs(decl, use) && guess.offer(decl.name.text()))
      similar = &decl;
  }
  return similar;
}

/// Adds the language's own help for this name to `error`, and returns whether there was any.
bool NameBinder::explainUndeclared(Diagnostic &error, Name name, Use use) {
  llvm::StringRef declaration = declarationOfLibraryFunction(name.text());
  if (use == Use::Callee && !declaration.empty()) {
    Span top = Span::at(program_.decls.front()->span.begin);
    error.help("a library function must be declared: " + declaration,
               {{top, declaration.str() + "\n"}});
    return true;
  }
  llvm::StringRef help = helpForMissingName(name.text());
  if (!help.empty())
    error.help(help);
  return !help.empty();
}

static std::vector<Edit> replaceAll(llvm::ArrayRef<Span> uses, llvm::StringRef text) {
  std::vector<Edit> edits;
  edits.reserve(uses.size());
  for (Span use : uses)
    edits.push_back({use, text.str()});
  return edits;
}

void NameBinder::suggestTranslation(Diagnostic &error, const UndeclaredUse &undeclared) {
  std::string help = helpForMissingName(undeclared.name.text()).str();
  error.help(help.empty() ? "write " + quoted(undeclared.translation) : help,
             replaceAll(undeclared.uses, undeclared.translation));
}

void NameBinder::suggestSimilar(Diagnostic &error, const UndeclaredUse &undeclared) {
  Name meant = undeclared.similar->name;
  error.note(meant.span, quoted(meant.text()) + " is declared here")
      .guess("did you mean " + quoted(meant.text()) + "?",
             replaceAll(undeclared.uses, meant.text()));
}

static bool contains(Span outer, Span inner) {
  return outer.begin <= inner.begin && inner.end <= outer.end;
}

/// In `a, b where ...` the declarations cover only `b`. If `use` is in `a`, suggests parentheses
/// and returns true.
bool NameBinder::suggestWiderScope(Diagnostic &error, Span use, const Decl &decl) {
  const Expr *around = nullptr;
  const ScopeExpr *scope = nullptr;
  for (const Decl *outermost : program_.decls) {
    if (!contains(outermost->span, decl.span))
      continue;
    walk(*outermost, [&](const Node &node, unsigned) {
      if (!contains(node.span, decl.span))
        return false;
      if (const auto *expr = llvm::dyn_cast<Expr>(&node); expr && contains(node.span, use))
        around = expr;
      if (const auto *inner = llvm::dyn_cast<ScopeExpr>(&node);
          inner && llvm::is_contained(inner->decls, &decl))
        scope = inner;
      return true;
    });
  }
  const auto *block = llvm::dyn_cast_if_present<BlockExpr>(around);
  if (!scope || !llvm::isa_and_present<BlockExpr, BinaryExpr>(around))
    return false;
  Span covered =
      block ? block->items.front()->span.through(block->items.back()->span) : around->span;
  if (scope->body->span.begin != scope->span.begin || covered.end != scope->span.end)
    return false;
  error.help("'where' covers only what stands directly before it, so add parentheses",
             surround({covered.begin, scope->body->span.end}, "(", ")"));
  return true;
}

void NameBinder::reportUndeclared() {
  if (undeclared_.empty())
    return;
  // These names may be declared in code that the parser skipped, so they are not reported.
  llvm::DenseSet<std::pair<const Identifier *, Offset>> maybeDeclared;
  for (auto [identifier, within] : program_.lostNames)
    maybeDeclared.insert({identifier, within});
  llvm::DenseMap<const Identifier *, const Decl *> elsewhere;
  for (const Decl *decl : allDecls_)
    elsewhere.try_emplace(decl->name.identifier, decl);

  for (const UndeclaredUse &undeclared : undeclared_) {
    const auto &[name, use, similar, within, translation, uses] = undeclared;
    if (maybeDeclared.contains({name.identifier, 0}) ||
        maybeDeclared.contains({name.identifier, within}))
      continue;
    Diagnostic &diagnostic =
        diagnostics_.report(Diag::UndeclaredName, name.span, quoted(name.text()));
    const Decl *outOfScope = elsewhere.lookup(name.identifier);
    if (outOfScope && canBeUsedAs(*outOfScope, use)) {
      diagnostic.note(outOfScope->name.span,
                      "a " + describeKind(*outOfScope) +
                          " of that name is declared here, but its scope does not reach this use");
      if (!diagnostics_.isSaturated(Diag::UndeclaredName) &&
          suggestWiderScope(diagnostic, name.span, *outOfScope))
        continue;
    }
    if (!translation.empty()) {
      suggestTranslation(diagnostic, undeclared);
      continue;
    }
    bool differsInCase = similar && similar->name.text().equals_insensitive(name.text());
    if (!differsInCase && explainUndeclared(diagnostic, name, use))
      continue;
    if (similar)
      suggestSimilar(diagnostic, undeclared);
    else
      diagnostic.help(explainHowToDeclare(name.text().take_front(40), use));
  }
}

void NameBinder::reportUnused() {
  // After an error, the use may be in the very code that could not be understood.
  if (!diagnostics_.isEnabled(Diag::UnusedDeclaration) || diagnostics_.hasErrors())
    return;
  for (const Decl *decl : allDecls_) {
    const auto *variable = llvm::dyn_cast<VarDecl>(decl);
    bool isEntry = !decl->owner && llvm::isa<FunDecl>(decl) && decl->name.text() == "main";
    bool isLoopVariable = variable && variable->role == VarRole::LoopVariable;
    if (decl->isUsed || isLoopVariable || isEntry || (variable && variable->isParameter()) ||
        decl->name.text().starts_with("_"))
      continue;
    diagnostics_
        .report(Diag::UnusedDeclaration, decl->name.span, describeKind(*decl),
                quoted(decl->name.text()))
        .help("remove it");
  }
}

} // namespace pins
