#include "Languages/Hoisting.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/DenseMap.h"

#include <map>

namespace pins {
namespace {

/// The scopes of one name: for each start, the end.
using Scopes = std::map<Offset, Offset>;

bool areNested(const Scopes &scopes) {
  auto overlap = [](const auto &scope, const auto &next) {
    return scope.second > next.first;
  };
  return std::ranges::adjacent_find(scopes, overlap) != scopes.end();
}

bool isInScope(Offset use, const Scopes &scopes) {
  auto later = scopes.upper_bound(use);
  return later != scopes.begin() && use < std::prev(later)->second;
}

} // namespace

bool canHoist(llvm::ArrayRef<MisplacedName> names, const Expr &body) {
  llvm::DenseMap<const Node *, llvm::SmallVector<const Identifier *, 1>> declaredBy;
  for (const MisplacedName &misplaced : names)
    declaredBy[misplaced.statement].push_back(misplaced.name);

  llvm::DenseMap<const Identifier *, Scopes> scopesOf;
  std::vector<const NameExpr *> uses;
  walk(body, [&](const Node &node, unsigned) {
    if (const auto *use = llvm::dyn_cast<NameExpr>(&node))
      uses.push_back(use);
    forEachChild(node, [&](const Node &child) {
      for (const Identifier *name : declaredBy.lookup(&child))
        scopesOf[name][child.span.end] = node.span.end;
    });
    return true;
  });

  auto wouldBeCaptured = [&](const NameExpr *use) {
    auto scopes = scopesOf.find(use->identifier);
    return scopes != scopesOf.end() && !isInScope(use->span.begin, scopes->second);
  };
  return llvm::none_of(llvm::make_second_range(scopesOf), areNested) &&
         llvm::none_of(uses, wouldBeCaptured);
}

} // namespace pins
