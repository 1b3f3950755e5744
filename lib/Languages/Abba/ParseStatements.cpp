// Blocks and statements.

#include "Basic/Edits.h"
#include "Languages/Abba/AbbaParser.h"

namespace pins::abba {

using enum TokenKind;

constexpr ListForm LocalDecls{"declaration",       {Word, KwType, KwConst}, Semicolon,
                              ListForm::AfterEach, {KwDo, KwBegin},         /*mayBeEmpty=*/true,
                              /*isOpenEnded=*/true};

/// block = [ "with" decls "do" ] statement ";" { statement ";" }
Expr *AbbaParser::parseBody(const ListForm &list, std::optional<Index> opener) {
  Index first = index();
  if (at(KwBegin) && token(first - 1).kind != KwBegin) {
    complain(Diag::ExtraToken, current().span, "'begin'",
             "has no place here: only a module's body starts with it")
        .help("remove it", {removal(file_, current().span)});
    advance();
  }
  Span start = current().span;
  bool lacksWith = !accept(KwWith);
  if (lacksWith && !atDeclaration())
    return StatementParser::parseBody(list, opener);
  Edit opening = atWord("var") ? Edit{advance().span, "with"} : insertion(start.begin, "with ");

  auto isOver = [this] {
    return !atDeclaration() && at(StatementStarts) && lookAhead().kind != KwIs;
  };
  ListForm locals = LocalDecls;
  locals.endsEarly = isOver;
  Decls decls = parseDecls(locals, [this](Decls &earlier) { return parseDecl(earlier); });
  if (mayBeOutOfSync())
    suppressErrorHere();
  if (lacksWith) {
    Span keyword = at(KwBegin) || at(KwDo) ? advance().span : Span::at(previousEnd());
    reportForeign(start, "declarations among the statements")
        .help("local names are declared as in: with x : int; do ...",
              {opening, spacedReplacement(file_, keyword, "do")});
  } else if (at(KwBegin)) {
    replaceCurrent(KwDo, "the declarations of a 'with' are followed by 'do'");
  } else {
    expectBefore(KwDo, StatementStarts.with({KwEnd}), "after the declarations");
  }
  return finish<ScopeExpr>(first, program_.save(decls), StatementParser::parseBody(list, opener),
                           Initialization::OnScopeEntry);
}

/// statement = assignment | call | if | loop | while | for
///           | "eval" expr | "exit" [ expr ] | "return" [ expr ]
/// if = "if" expr "then" block { "elsif" expr "then" block } [ "else" block ] "end" "if"
Expr *AbbaParser::parseStatement() {
  Index first = index();
  switch (kind()) {
  case KwIf:
    return parseIf();
  case KwLoop: {
    Expr *forever = program_.make<BoolLiteral>(current().span, true);
    OpenStatement loop{first};
    return finish<WhileExpr>(first, forever, parseLoop(loop));
  }
  case KwWhile:
    return parseWhile();
  case KwFor:
  case KwForeach:
    return atForOfC() ? parseForeignFor("do loop", KwLoop) : parseFor();
  case KwEval:
    // `eval e` becomes `(e)`, so that the checker takes a call in it as an expression.
    advance();
    return finish<ParenExpr>(first, parseExpr());
  case KwExit:
    return parseExit();
  case KwReturn:
    advance();
    return finish<ReturnExpr>(first, at(ExprStarts) ? parseExpr() : nullptr);
  default:
    return parseAssignmentOrCall();
  }
}

/// assignment = designator "<-" expr
/// call = callee [ "(" [ exprs ] ")" ]
Expr *AbbaParser::parseAssignmentOrCall() {
  Index first = index();
  if (at(BuiltinNames))
    return parseBuiltinCall();
  Expr *target = parseDesignator();
  if (llvm::isa<CallExpr>(target))
    return target;
  if (atUpdate())
    return parseUpdate(first, target);
  if (atDecrement())
    return parseDecrement(first, target);
  if (at(Colon) || at(Comma))
    failExpecting("'<-'").help(
        "local names are declared at the start of a block: with x : int; do ...");
  if (!at(LeftArrow) && !at(ColonEqual) && !at(Equal))
    return finish<CallExpr>(first, target, ExprList());

  assigningArrow_ = index();
  if (!accept(LeftArrow))
    replaceCurrent(LeftArrow, "an assignment is written with '<-'");
  return finish<AssignExpr>(first, target, parseExpr(), /*evaluatesValueFirst=*/true);
}

/// while = "while" expr "do" loop
Expr *AbbaParser::parseWhile() {
  OpenStatement loop{index()};
  advance();
  Expr *condition = parseCondition();
  if (!acceptBraceFor("do loop", loop))
    condition = expectAfterCondition(loop.first + 1, condition, KwDo, {KwLoop});
  return finish<WhileExpr>(loop.first, condition, parseLoop(loop));
}

/// loop = "loop" block "end" "loop"
Expr *AbbaParser::parseLoop(OpenStatement &loop) {
  Nesting nesting(*this);
  if (at(KwLoop)) {
    loop.opener = index();
    advance();
  } else if (!loop.brace) {
    if (at(KwDo) || at(Colon))
      replaceCurrent(KwLoop, "the body of a loop starts with 'loop'");
    else if (!acceptBraceFor("loop", loop))
      expectBefore(KwLoop, StatementStarts.with({KwWith}), "before the body of the loop");
  }
  Expr *body = nullptr;
  parseLoopBody(loop, KwLoop, body);
  return body;
}

/// for = "for" NAME "in" expr "..." expr loop | ( "foreach" | "for" ) NAME "in" expr loop
Expr *AbbaParser::parseFor() {
  Index first = index();
  bool mayHaveRange = advance().kind == KwFor;
  Name name = parseName("the loop's variable");
  llvm::StringRef help = "a loop is written: for i in 1 ... n loop ... end loop;";
  if (at(Equal) || at(ColonEqual) || at(LeftArrow) || at(Colon)) {
    assigningArrow_ = index();
    replaceCurrent(KwIn, help);
  } else if (!accept(KwIn)) {
    failExpecting("'in'").help(help);
  }
  Expr *source = atForeignRange() ? parseForeignRange() : parseExpr();
  Expr *last = mayHaveRange && acceptRangeDots() ? parseExpr() : nullptr;
  if (at(KwDo) && lookAhead().kind == KwLoop) {
    complain(Diag::ExtraToken, current().span, "'do'", "belongs only in a 'while'")
        .help("remove it", {removal(file_, current().span)});
    advance();
  }
  auto *variable =
      program_.makeDecl<VarDecl>(name.span, name, nullptr, VarRole::LoopVariable, Access::ReadOnly);
  if (hasFailed() && skipTo(KwLoop, first)) {
    source = toErrorNode(source);
    last = nullptr;
  }
  OpenStatement loop{first};
  return finish<ForEachExpr>(first, variable, source, last, parseLoop(loop));
}

Expr *AbbaParser::parseExit() {
  Index first = index();
  Expr *exit = program_.make<ExitExpr>(advance().span);
  return at(ExprStarts) ? finish<IfExpr>(first, parseExpr(), exit) : exit;
}

} // namespace pins::abba
