#include "CodeGen/Steps.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"

using llvm::dyn_cast;

namespace pins {
namespace {

/// The checker makes a block of some single statements, such as a `print` of several values. Items
/// of that block have the span of the whole. So has a function's body, once the checker has put an
/// error after it for the case that it returns nothing.
bool isExpandedStatement(const BlockExpr &block) {
  return block.items.size() > 1 && !llvm::isa<FailExpr>(block.items.back()) &&
         llvm::any_of(block.items, [&](const Expr *item) { return item->span == block.span; });
}

/// Whether `node` has steps inside it, even where it stands within a simple statement.
bool hasSteps(const Node &node) {
  if (const auto *block = dyn_cast<BlockExpr>(&node))
    return block->items.size() > 1 && !isExpandedStatement(*block);
  return llvm::isa<ScopeExpr, IfExpr, WhileExpr, ForExpr, ForEachExpr>(node);
}

class StepFinder {
public:
  Steps find(const Expr &body) && {
    addStatement(body);
    return std::move(steps_);
  }

private:
  void addStatement(const Expr &statement) {
    const Expr *inner = skipParens(&statement);
    if (const auto *block = dyn_cast<BlockExpr>(inner); block && !isExpandedStatement(*block)) {
      for (const Expr *item : block->items)
        addStatement(*item);
    } else if (const auto *scope = dyn_cast<ScopeExpr>(inner)) {
      addInitializers(*scope);
      addStatement(*scope->body);
    } else if (const auto *choice = dyn_cast<IfExpr>(inner)) {
      addStep(*choice->condition, choice->condition->span);
      addStatement(*choice->thenBranch);
      if (choice->elseBranch)
        addStatement(*choice->elseBranch);
    } else if (const auto *loop = dyn_cast<WhileExpr>(inner)) {
      addStep(*loop->condition, loop->condition->span);
      addStatement(*loop->body);
    } else if (const auto *counting = dyn_cast<ForExpr>(inner)) {
      addStep(*counting->start, counting->counter->span.through(counting->start->span));
      addStep(*counting->bound, counting->bound->span);
      addStatement(*counting->body);
    } else if (const auto *each = dyn_cast<ForEachExpr>(inner)) {
      const Expr *last = each->last ? each->last : each->source;
      addStep(*each->source, each->source->span.through(last->span));
      addStatement(*each->body);
    } else {
      addStep(statement, statement.span);
    }
  }

  void addInitializers(const ScopeExpr &scope) {
    for (const Decl *decl : scope.decls) {
      const auto *variable = dyn_cast<VarDecl>(decl);
      // In `a, b : int initially 1`, only the first initialiser stands in the source.
      if (variable && variable->initializer && variable->initializer->span.isValid() &&
          variable->name.span.isValid())
        addStep(*variable->initializer, variable->name.span.through(variable->initializer->span));
    }
  }

  void addStep(const Expr &first, Span span) {
    if (span.isValid())
      steps_[&first] = span;
    walk(first, [&](const Node &node, unsigned /*depth*/) {
      if (!hasSteps(node))
        return true;
      addStatement(llvm::cast<Expr>(node));
      return false;
    });
  }

  Steps steps_;
};

} // namespace

Steps findSteps(const Expr &body) {
  return StepFinder().find(body);
}

Span endOf(const FunDecl &function) {
  const Expr *result = yieldingExpr(function.body);
  if (!result->type->isVoid() && !hasSteps(*result))
    return result->span;
  // The declarations of a `where` stand after its body, but do not run after it.
  const Expr *body = skipParens(function.body);
  const auto *scope = dyn_cast<ScopeExpr>(body);
  if (scope && !scope->decls.empty() && scope->body->span.end <= scope->decls.front()->span.begin)
    body = scope->body;
  bool isOneStep = !llvm::isa<BlockExpr>(body) && !hasSteps(*body);
  return isOneStep || body->span.size() == 0 ? body->span : body->span.last();
}

} // namespace pins
