// Blocks and statements.

#include "Languages/Abba/AbbaParser.h"

namespace pins::abba {

using enum TokenKind;

constexpr ListForm LocalDecls{"declaration",       {Word, KwType, KwConst}, Semicolon,
                              ListForm::AfterEach, {KwDo, KwBegin},         /*mayBeEmpty=*/true,
                              /*isOpenEnded=*/true};
constexpr ListForm Statements{"statement",
                              StatementStarts,
                              Semicolon,
                              ListForm::AfterEach,
                              {KwEnd, KwElse, KwElsif, KwProcedure, KwFunction, KwBegin, KwModule}};

/// block = [ "with" decls "do" ] statement ";" { statement ";" }
Expr *AbbaParser::parseStatementBlock(std::optional<Index> opener) {
  auto parseStatements = [&] {
    return parseBlock(Statements, opener, [this] { return parseStatement(); });
  };
  Index first = index();
  if (at(KwBegin) && token(first - 1).kind != KwBegin) {
    complain(Diag::ExtraToken, current().span, "'begin'",
             "has no place here: only a module's body starts with it")
        .help("remove it", {{current().span, ""}});
    setMayBeOutOfSync(true);
    advance();
  }
  if (atWord("var") && lookAhead().kind == Word)
    replaceCurrent(KwWith, "local names are declared as in: with x : int; do ...");
  else if (!accept(KwWith))
    return parseStatements();

  Decls decls = parseDecls(LocalDecls, [this](Decls &earlier) { return parseDecl(earlier); });
  if (mayBeOutOfSync())
    suppressErrorHere();
  if (at(KwBegin))
    replaceCurrent(KwDo, "the declarations of a 'with' are followed by 'do'");
  else
    expectBefore(KwDo, StatementStarts.with({KwEnd}), "after the declarations");
  return finish<ScopeExpr>(first, program_.save(decls), parseStatements(),
                           Initialization::OnScopeEntry);
}

/// statement = assignment | call | if | loop | "while" expr "do" loop | for
///           | "eval" expr | "exit" [ expr ] | "return" [ expr ]
Expr *AbbaParser::parseStatement() {
  Index first = index();
  switch (kind()) {
  case KwIf:
    return parseIf();
  case KwLoop: {
    Expr *forever = program_.make<BoolLiteral>(current().span, true);
    return finish<WhileExpr>(first, forever, parseLoopBody());
  }
  case KwWhile: {
    advance();
    Expr *condition = parseConditionBefore(KwDo, {KwLoop});
    return finish<WhileExpr>(first, condition, parseLoopBody());
  }
  case KwFor:
  case KwForeach:
    return parseFor();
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

/// if = "if" branches "end" "if"
Expr *AbbaParser::parseIf() {
  Index opener = index();
  Expr *statement = parseBranches(opener);
  bool isClosed = closeWith(KwIf, opener);
  statement->span = spanFrom(opener);
  return isClosed ? statement : toErrorNode(statement);
}

/// branches = expr "then" block [ "elsif" branches | "else" block ]
Expr *AbbaParser::parseBranches(Index opener) {
  Nesting nesting(*this);
  Index first = index();
  accept(current().kind);
  Expr *condition = parseConditionBefore(KwThen, StatementStarts.with({KwWith}));
  Expr *thenBranch = parseStatementBlock(opener);
  Expr *elseBranch = nullptr;
  if (at(KwElsif))
    elseBranch = parseBranches(opener);
  else if (accept(KwElse))
    elseBranch = parseStatementBlock(opener);
  return finish<IfExpr>(first, condition, thenBranch, elseBranch);
}

/// loop = "loop" block "end" "loop"
Expr *AbbaParser::parseLoopBody() {
  Nesting nesting(*this);
  Index opener = index();
  if (at(KwDo) && lookAhead().kind != KwLoop)
    replaceCurrent(KwLoop, "the body of a loop starts with 'loop'");
  else
    expectBefore(KwLoop, StatementStarts.with({KwWith}), "before the body of the loop");
  Expr *body =
      parseStatementBlock(token(opener).kind == KwLoop ? std::optional(opener) : std::nullopt);
  closeWith(KwLoop, opener);
  return body;
}

/// Consumes `end if` or `end loop`, where `keyword` is the second word. False if `end` is missing.
bool AbbaParser::closeWith(TokenKind keyword, Index opener) {
  if (at(KwEnd) && lookAhead().kind != keyword && brackets().hasShortageOf(KwEnd)) {
    // This `end` closes an enclosing construct, so the one that belongs here is missing.
    if (mayBeOutOfSync())
      suppressErrorHere();
    std::string closing = "end " + spellingOf(keyword).str();
    Span gap = Span::at(previousEnd());
    complain(Diag::MissingToken, gap, "'" + closing + "'", "for " + quote(keyword))
        .note(token(opener).span, "this " + quote(keyword) + " is not closed")
        .help("add '" + closing + "'", {{gap, " " + closing + ";"}});
    setMayBeOutOfSync(true);
    return false;
  }
  if (!closeList(KwEnd, opener))
    return false;
  if (!at(keyword) && isKeyword(kind()) && lookAhead().kind == Semicolon)
    replaceCurrent(keyword, "this ends " + quote(keyword));
  else
    expectBefore(keyword, {Semicolon}, "after 'end'");
  return true;
}

/// for = "for" NAME "in" expr "..." expr loop | ( "foreach" | "for" ) NAME "in" expr loop
Expr *AbbaParser::parseFor() {
  Index first = index();
  bool mayHaveRange = advance().kind == KwFor;
  Name name = parseName("the loop's variable");
  if (!accept(KwIn))
    failExpecting("'in'").help("a loop is written: for i in 1 ... n loop ... end loop;");
  Expr *source = parseExpr();
  Expr *last = mayHaveRange && acceptRangeDots() ? parseExpr() : nullptr;
  if (at(KwDo) && lookAhead().kind == KwLoop) {
    complain(Diag::ExtraToken, current().span, "'do'", "belongs only in a 'while'")
        .help("remove it", {{current().span, ""}});
    advance();
  }
  auto *variable =
      program_.makeDecl<VarDecl>(name.span, name, nullptr, VarRole::LoopVariable, Access::ReadOnly);
  if (hasFailed() && skipTo(KwLoop, first)) {
    source = toErrorNode(source);
    last = nullptr;
  }
  return finish<ForEachExpr>(first, variable, source, last, parseLoopBody());
}

Expr *AbbaParser::parseExit() {
  Index first = index();
  Expr *exit = program_.make<ExitExpr>(advance().span);
  return at(ExprStarts) ? finish<IfExpr>(first, parseExpr(), exit) : exit;
}

void AbbaParser::explainUnexpected(Diagnostic &error, const ListForm &list) {
  bool inStatements = list.starts.contains(KwIf);
  if (inStatements && (at(KwWith) || at(KwType) || at(KwConst)))
    error.help("local names are declared at the start of a block: with x : int; do ...");
  else if (inStatements && at(list.ends))
    error.help("a block cannot be empty; to do nothing, write 'eval 0;'");
  else if (at(KwImport))
    error.help("a module has one list of imports, straight after 'is'");
  else if (at(KwPointer))
    error.help("for a pointer to a pointer, give the inner pointer type a name first");
  else if (list.starts.contains(KwModule))
    error.help("a program is a module: module Main is begin ... end Main.");
  else if (list.holdsDeclarations && at(StatementStarts) && !at(BuiltinNames))
    error.help("the statements of a module come after 'begin'");
  else if (list.holdsDeclarations && isKeyword(kind()) &&
           (lookAhead().kind == Colon || lookAhead().kind == Comma))
    error.help(quote(kind()) + " is reserved, so it cannot be a name");
}

} // namespace pins::abba
