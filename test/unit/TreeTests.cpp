// Reading the typed tree.

#include "Testing.h"

using namespace pins;

TEST_CASE("a name leads to its declaration, and that to its owner") {
  auto frontend = analyse("var n: char;"
                          "fun outer(n: int): int = (inner() where fun inner(): int = n;);");
  const NameExpr *use = findAll<NameExpr>(*frontend).front();
  REQUIRE(use->decl);
  CHECK(describeKind(*use->decl).str() == "parameter");
  REQUIRE(use->decl->owner);
  CHECK(use->decl->owner->name.text().str() == "outer");
  CHECK(use->type->is(TypeKind::Int));
}

TEST_CASE("a type keeps its name, and knows its structure and size") {
  auto frontend = analyse("typ row = [3]int; var grid: [2]row;");
  const Type *grid = findAll<VarDecl>(*frontend).front()->type;
  CHECK(spell(grid, frontend->program().notation) == "[2]row");
  CHECK(grid->size == 48);
  const auto *row = grid->as<ArrayType>()->element->as<ArrayType>();
  REQUIRE(row);
  CHECK(row->length == 3);
}

TEST_CASE("a recursive type leads back to itself") {
  auto frontend = analyse("typ chain = ^chain; var head: chain;");
  const auto *pointer = findAll<VarDecl>(*frontend).front()->type->as<PointerType>();
  REQUIRE(pointer);
  CHECK(pointer->target->underlying == pointer);
}

TEST_CASE("the rest of a program is typed after a syntax error") {
  auto frontend = analyse("fun broken(): int = 1 + ; fun whole(): char = 'a';");
  CHECK(frontend->diagnostics().errorCount() == 1);
  const FunDecl *whole = findAll<FunDecl>(*frontend).back();
  CHECK(whole->name.text().str() == "whole");
  CHECK(whole->body->type->is(TypeKind::Char));
}

TEST_CASE("a walk skips the children of a node that is refused") {
  auto frontend = analyse("fun f(): int = 1 + (2 * 3);");
  const Expr *body = findAll<FunDecl>(*frontend).front()->body;
  Names visited;
  walk(*body, [&](const Node &node, unsigned depth) {
    visited.push_back(std::to_string(depth) + " " + nameOf(node.kind).str());
    return !llvm::isa<ParenExpr>(node);
  });
  CHECK(visited == Names{"0 BinaryExpr", "1 IntLiteral", "1 ParenExpr"});
}

TEST_CASE("a walk reaches the bottom of a very long chain") {
  std::string source = "fun f(): int = 0";
  for (int term = 1; term < 100000; ++term)
    source += "+1";
  CHECK(findAll<IntLiteral>(*analyse(source + ";")).size() == 100000);
}
