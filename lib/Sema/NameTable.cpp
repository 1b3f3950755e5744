#include "Sema/NameTable.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/DenseMap.h"

#include <limits>

using llvm::dyn_cast;

namespace pins {
namespace {

constexpr Span Everywhere{1, std::numeric_limits<Offset>::max()};

class NameLister {
public:
  explicit NameLister(VisibilityRule rule) : rule_(rule) {}

  NameTable list(const Program &program) && {
    for (const Decl *decl : program.decls) {
      if (llvm::isa<ModuleDecl>(decl))
        modules_.try_emplace(decl->name.identifier, decl);
      else
        addScope(Everywhere, decl);
    }
    for (const Decl *decl : program.decls)
      walk(*decl, [this](const Node &node, unsigned /*depth*/) {
        addOccurrencesIn(node);
        addScopesOf(node);
        return true;
      });
    return std::move(table_);
  }

private:
  void addOccurrence(Span span, const Decl *decl) {
    if (decl && span.isValid())
      table_.occurrences.push_back({span, decl});
  }

  /// The parameters of a function without a body are visible nowhere.
  void addScope(Span span, const Decl *decl) {
    if (decl && decl->name.identifier && span.begin <= span.end)
      table_.scopes.push_back({span, decl});
  }

  void addOccurrencesIn(const Node &node) {
    if (const auto *decl = dyn_cast<Decl>(&node); decl && decl->name.identifier)
      addOccurrence(decl->name.span, decl);
    if (const auto *module = dyn_cast<ModuleDecl>(&node)) {
      for (const ModuleDecl::Import &import : module->imports)
        addOccurrence(import.name.span, import.module);
    } else if (const auto *name = dyn_cast<NameExpr>(&node)) {
      addOccurrence(name->span, name->decl);
    } else if (const auto *selection = dyn_cast<FieldExpr>(&node)) {
      addOccurrence(selection->name.span, selection->member);
    } else if (const auto *type = dyn_cast<NamedTypeExpr>(&node)) {
      addOccurrence(type->name.span, type->decl);
      addOccurrence(type->module.span, modules_.lookup(type->module.identifier));
    }
  }

  void addScopesOf(const Node &node) {
    if (const auto *module = dyn_cast<ModuleDecl>(&node)) {
      addScope(module->span, module);
      for (const ModuleDecl::Import &import : module->imports)
        addScope(module->span, import.module);
    } else if (const auto *function = dyn_cast<FunDecl>(&node)) {
      Offset afterHeader = std::max(function->span.begin, function->resultExpr->span.end + 1);
      for (const VarDecl *parameter : function->parameters)
        addScope({afterHeader, function->span.end}, parameter);
    } else if (const auto *scope = dyn_cast<ScopeExpr>(&node)) {
      for (const Decl *decl : scope->decls)
        addScope(rule_ ? rule_(*decl, scope->span) : scope->span, decl);
    } else if (const auto *loop = dyn_cast<ForEachExpr>(&node)) {
      addScope(loop->body->span, loop->variable);
    }
  }

  VisibilityRule rule_;
  llvm::DenseMap<const Identifier *, const Decl *> modules_;
  NameTable table_;
};

} // namespace

NameTable makeNameTable(const Program &program, VisibilityRule rule) {
  return NameLister(rule).list(program);
}

} // namespace pins
