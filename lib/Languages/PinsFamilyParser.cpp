#include "Languages/PinsFamilyParser.h"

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

Grammar pinsFamilyGrammarWithStatements() {
  Grammar grammar = pinsFamilyGrammar();
  grammar.brackets.insert(grammar.brackets.end(), {{KwIf, KwEnd}, {KwWhile, KwEnd}});
  grammar.statementsWithoutBraces = {KwIf, KwWhile};
  grammar.pointerHelp = "'^x' is the address of x, and 'p^' is what p points at";
  return grammar;
}

Expr *PinsFamilyParser::parseIndex(Index first, Expr *array) {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftBracket);
  Expr *subscript = parseExpr();
  if (at(Comma))
    failExpecting("']'").help("give each index brackets of its own, as in a[i][j]");
  expectClosing(RightBracket, opener);
  return finish<IndexExpr>(first, array, subscript);
}

Expr *PinsFamilyParser::parseNameOrCall() {
  Index first = index();
  Expr *name = parseNameExpr();
  return at(LeftParen) ? parseCall(first, name) : name;
}

Expr *PinsFamilyParser::parseSequenceInParens(const TokenSet &exprStarts) {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftParen);
  ListForm list{"expression", exprStarts, Comma, ListForm::Between, {RightParen}};
  // Within a condition, `=` is taken as a mistyped `==` inside parentheses too.
  bool standsInCondition = isInCondition();
  auto items = parseExprList(list, opener,
                             [&] { return standsInCondition ? parseCondition() : parseExpr(); });
  if (items.size() == 1)
    return finishWith<ParenExpr>(RightParen, opener, items.front());
  return finishWith<BlockExpr>(RightParen, opener, program_.save(items));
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
  while (accept(Comma));
  if (!accept(closer))
    failOnUnclosedRecord(closer);
  return finish<RecordTypeExpr>(first, program_.save(fields), isUnion);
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

void PinsFamilyParser::requireParameters(FunDecl &function, llvm::StringRef help) {
  if (!function.parameters.empty() || function.hasBrokenHeader)
    return;
  complain(Diag::ForeignConstruct, function.name.span, vocabulary_.language,
           "functions without parameters")
      .help(help);
  function.hasBrokenHeader = true;
}

Expr *PinsFamilyParser::requireArguments(Expr *call, llvm::StringRef help) {
  if (const auto *node = llvm::dyn_cast<CallExpr>(call); !node || !node->arguments.empty())
    return call;
  complain(Diag::ForeignConstruct, call->span, vocabulary_.language, "calls without arguments")
      .help(help);
  return program_.make<ErrorExpr>(call->span);
}

TypeDecl *PinsFamilyParser::parseTypeDecl(TokenKind beforeType) {
  Index first = index();
  advance();
  Name name = parseName("a type");
  if (!at(beforeType) && (at(Colon) || at(Equal)))
    replaceCurrent(beforeType, "the name of a type is followed by " + quote(beforeType));
  else
    expect(beforeType);
  TypeExpr *definition = parseType();
  return program_.makeDecl<TypeDecl>(spanFrom(first), name, definition);
}

VarDecl *PinsFamilyParser::parseVarDecl() {
  Index first = index();
  advance();
  auto [name, type] = parseTypedName("a variable");
  if (at(Equal)) {
    complain(Diag::ForeignConstruct, current().span, vocabulary_.language, "initial values")
        .help("assign to " + quoted(name.text()) + " in the code that uses it");
    advance();
    parseExpr();
  }
  return program_.makeDecl<VarDecl>(spanFrom(first), name, type);
}

VarDecl *PinsFamilyParser::parseParameter() {
  Index first = index();
  auto [name, type] = parseTypedName("a parameter");
  if (hasFailed())
    type = program_.make<ErrorTypeExpr>(type->span);
  return program_.makeDecl<VarDecl>(spanFrom(first), name, type, VarRole::ValueParameter);
}

FunDecl *PinsFamilyParser::parseFunctionHeader() {
  Index first = index();
  advance();
  Name name = parseName("a function");
  Index opener = index();
  expect(LeftParen);
  llvm::SmallVector<VarDecl *> parameters;
  if (!at(RightParen)) {
    do
      parameters.push_back(parseParameter());
    while (accept(Comma));
  }
  if (at(Word) || at(Semicolon))
    failExpecting("',' or ')' after the parameter");
  if (!at(RightParen) && !parameters.empty())
    parameters.back()->typeExpr = program_.make<ErrorTypeExpr>(parameters.back()->span);
  expectClosing(RightParen, opener);
  if (!accept(Colon))
    failExpecting("':' and the result type of " + quoted(name.text()))
        .help("a function is declared as: fun name(parameter : type) : type = body");
  TypeExpr *result = parseType();

  auto *function =
      program_.makeDecl<FunDecl>(spanFrom(first), name, program_.save(parameters), result);
  if (hasFailed()) {
    function->hasBrokenHeader = true;
    function->resultExpr = program_.make<ErrorTypeExpr>(result->span);
    if (skipTo(Equal, first))
      for (Index inHeader = first; inHeader < index(); ++inHeader)
        markMaybeDeclared(inHeader, /*mayBeGlobal=*/!name.identifier);
  }
  return function;
}

} // namespace pins
