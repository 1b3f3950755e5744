#include "Languages/PinsFamilyParser.h"

#include "Basic/Edits.h"
#include "Basic/Text.h"

namespace pins {

using enum TokenKind;

Grammar pinsFamilyGrammar(TokenKind notEqual) {
  return {
      .operators = {{Bar, BinaryOp::Or, Disjunction},
                    {Ampersand, BinaryOp::And, Conjunction},
                    {EqualEqual, BinaryOp::Equal, Comparison},
                    {notEqual, BinaryOp::NotEqual, Comparison},
                    {Less, BinaryOp::Less, Comparison},
                    {Greater, BinaryOp::Greater, Comparison},
                    {LessEqual, BinaryOp::LessEqual, Comparison},
                    {GreaterEqual, BinaryOp::GreaterEqual, Comparison},
                    {Plus, BinaryOp::Add, Sum},
                    {Minus, BinaryOp::Subtract, Sum},
                    {Star, BinaryOp::Multiply, Product},
                    {Slash, BinaryOp::Divide, Product},
                    {Percent, BinaryOp::Remainder, Product}},
      .brackets = {{LeftParen, RightParen}, {LeftBracket, RightBracket}, {LeftBrace, RightBrace}},
      .typeExamples = "",
      .functionKeyword = KwFun,
      .declarationStarts = {KwFun, KwVar, KwTyp},
      // The type keywords are listed so that recovery takes C's `int x;` as declaring `x`.
      .beforeDeclaredName = {KwFun, KwVar, KwTyp, KwInt, KwChar, KwBool, KwInteger}};
}

Grammar pinsFamilyGrammarWithStatements(const ListForm &thenBranch, const ListForm &lastBranch) {
  Grammar grammar = pinsFamilyGrammar();
  grammar.brackets.insert(grammar.brackets.end(), {{KwIf, KwEnd}, {KwWhile, KwEnd}});
  grammar.thenBranch = &thenBranch;
  grammar.lastBranch = &lastBranch;
  grammar.pointerHelp = "'^x' is the address of x, and 'p^' is what p points at";
  return grammar;
}

Expr *PinsFamilyParser::parseIndex(Index first, Expr *array) {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftBracket);
  llvm::SmallVector<Expr *> parts{array, parseExpr()};
  while (at(Comma) && brackets().partnerOf(opener)) {
    reportForeign(current().span, "lists of indices")
        .help("give each index brackets of its own, as in a[i][j]",
              {{{previousEnd(), lookAhead().span.begin}, "]["}});
    advance();
    parts.push_back(parseExpr());
  }
  expectClosing(RightBracket, opener);
  if (parts.size() > 2)
    return finish<ErrorExpr>(first, program_.save(parts));
  return finish<IndexExpr>(first, array, parts.back());
}

Expr *PinsFamilyParser::parseNameOrCall() {
  Index first = index();
  Expr *name = parseNameExpr();
  return at(LeftParen) ? parseCall(first, name) : name;
}

Expr *PinsFamilyParser::parseAssignmentOrExpr() {
  Index first = index();
  Expr *expr = parseUpToUpdate();
  if (atUpdate())
    return parseUpdate(first, expr);
  return accept(Equal) ? finish<AssignExpr>(first, expr, parseExpr()) : expr;
}

Expr *PinsFamilyParser::parseWhile() {
  Nesting nesting(*this);
  OpenStatement loop{index()};
  expect(KwWhile);
  Expr *condition = parseCondition();
  if (!acceptBraceFor("do", loop))
    condition = expectAfterCondition(loop.first + 1, condition, KwDo, grammar_.lastBranch->starts);
  Expr *body = nullptr;
  bool isClosed = parseLoopBody(loop, KwWhile, body);
  Expr *node = finish<WhileExpr>(loop.first, condition, body);
  return isClosed ? node : toErrorNode(node);
}

TypeExpr *PinsFamilyParser::parsePointerType() {
  Nesting nesting(*this);
  Index first = index();
  accept(current().kind);
  TypeExpr *target = parseType();
  return finish<PointerTypeExpr>(first, target);
}

TypeExpr *PinsFamilyParser::parseParenType() {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftParen);
  TypeExpr *inner = parseType();
  expectClosing(RightParen, opener);
  return finish<ParenTypeExpr>(opener, inner);
}

TypeExpr *PinsFamilyParser::parseArrayType(Index first, llvm::function_ref<Expr *()> parseLength) {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftBracket);
  if (at(RightBracket))
    failExpecting("the length of the array");
  Expr *length = parseLength();
  expectClosing(RightBracket, opener);
  TypeExpr *element = parseType();
  return finish<ArrayTypeExpr>(first, length, element);
}

TypeExpr *PinsFamilyParser::parseRecordType(Index first, TokenKind closer, bool isUnion) {
  Nesting nesting(*this);
  accept(current().kind);
  llvm::SmallVector<FieldSyntax> fields;
  do
    fields.push_back(parseTypedName("a field"));
  while (lookAhead().kind != closer && acceptComma());
  if ((at(Semicolon) || at(Comma)) && lookAhead().kind == closer)
    reportSlip(Diag::ExtraToken, current().span, quote(kind()), "has no place after the last field")
        .help("remove it", {{advance().span, ""}});
  if (!accept(closer))
    failOnUnclosedRecord(closer);
  return finish<RecordTypeExpr>(first, program_.save(fields), isUnion);
}

TypeExpr *PinsFamilyParser::parseNameOrForeignRecord() {
  bool hasFields = lookAhead().kind == LeftBrace || lookAhead().kind == LeftParen;
  if (!hasFields || !(atWord("struct") || atWord("record")) || lookAhead(2).kind == RightParen)
    return parseNamedType();
  Index first = index();
  Span opening = advance().span;
  opening.end = current().span.end;
  TypeExpr *record =
      parseRecordType(first, at(LeftBrace) ? RightBrace : RightParen, /*isUnion=*/false);
  TypeNotation::Around own = program_.notation.record;
  reportForeign(token(first).span, quoted(text(token(first))))
      .help("types look like this: " + grammar_.typeExamples,
            {{opening, own.before.str()}, {record->span.last(), own.after.str()}});
  return record;
}

void PinsFamilyParser::failOnUnclosedRecord(TokenKind closer) {
  failExpecting("',' or " + quote(closer) + " after the field");
}

Expr *PinsFamilyParser::parseSignedLength() {
  Index first = index();
  bool isNegative = at(Minus);
  bool hasSign = accept(Minus) || accept(Plus);
  if (!at(Integer)) {
    failExpecting("the length of the array").help("it must be written as a number, such as 10");
    return finish<ErrorExpr>(first);
  }
  Expr *digits = parseLiteral();
  return hasSign ? finish<UnaryExpr>(first, isNegative ? UnaryOp::Negate : UnaryOp::Plus, digits)
                 : digits;
}

} // namespace pins
