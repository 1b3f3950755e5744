// The forms of types and declarations that several languages share.

#include "Basic/Text.h"
#include "Syntax/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace pins {

using enum TokenKind;

/// A letter beyond ASCII is the same letter in either encoding.
const Identifier *Parser::internName(llvm::StringRef word) {
  if (vocabulary_.extraLetters.empty() || llvm::isASCII(word))
    return program_.intern(word);
  return program_.intern(latin1ToUtf8(word));
}

Name Parser::parseName(llvm::StringRef role) {
  if (at(Word)) {
    const Token &word = advance();
    return {internName(text(word)), word.span};
  }
  bool isReserved = isKeyword(kind()) && !current().startsLine;
  Diagnostic &diagnostic = failExpecting("the name of " + role);
  if (isReserved)
    diagnostic.help(quoted(text(current())) + " is reserved, so it cannot be a name");
  return {nullptr, Span::at(previousEnd())};
}

TypeExpr *Parser::parsePrimitiveType(TypeKind kind) {
  return program_.make<PrimitiveTypeExpr>(advance().span, kind);
}

TypeExpr *Parser::parsePointerType() {
  Nesting nesting(*this);
  Index first = index();
  accept(current().kind);
  TypeExpr *target = parseType();
  return finish<PointerTypeExpr>(first, target);
}

TypeExpr *Parser::parseParenType() {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftParen);
  TypeExpr *inner = parseType();
  expectClosing(RightParen, opener);
  return finish<ParenTypeExpr>(opener, inner);
}

TypeExpr *Parser::parseArrayType(Index first, llvm::function_ref<Expr *()> parseLength) {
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

TypeExpr *Parser::parseNamedType() {
  if (!at(Word)) {
    failExpecting("a type").help("types look like this: " + typeExamples_);
    return program_.make<ErrorTypeExpr>(Span::at(previousEnd()));
  }
  Name name = parseName("a type");
  return program_.make<NamedTypeExpr>(name.span, name);
}

FieldSyntax Parser::parseTypedName(llvm::StringRef role) {
  if (isKeyword(kind()) && lookAhead().kind == Word && !lookAhead().startsLine)
    failExpecting("the name of " + role).help("the name comes first, as in 'name : type'");
  Name name = parseName(role);
  if (at(Comma))
    failExpecting("':'").help("each name needs a type of its own");
  if (!accept(Colon))
    failExpecting("':' and the type of " + quoted(name.text()));
  TypeExpr *type = parseType();
  if (at(LeftBracket))
    failExpecting("the end of the type")
        .help("the length of an array stands before the type of its elements");
  return {name, type};
}

TypeExpr *Parser::parseRecordType(Index first, TokenKind closer, bool isUnion) {
  Nesting nesting(*this);
  accept(current().kind);
  llvm::SmallVector<FieldSyntax> fields;
  do
    fields.push_back(parseTypedName("a field"));
  while (accept(Comma));
  if (closer == Greater && at(GreaterEqual))
    failExpecting("'>'").help("put a space between '>' and '='",
                              {{Span::at(current().span.begin + 1), " "}});
  if (!accept(closer))
    failExpecting("',' or " + quote(closer) + " after the field");
  return finish<RecordTypeExpr>(first, program_.save(fields), isUnion);
}

Expr *Parser::parseSignedLength() {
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

void Parser::requireParameters(FunDecl &function, llvm::StringRef help) {
  if (!function.parameters.empty() || function.hasBrokenHeader)
    return;
  complain(Diag::ForeignConstruct, function.name.span, vocabulary_.language,
           "functions without parameters")
      .help(help);
  function.hasBrokenHeader = true;
}

Expr *Parser::requireArguments(Expr *call, llvm::StringRef help) {
  if (const auto *node = llvm::dyn_cast<CallExpr>(call); !node || !node->arguments.empty())
    return call;
  complain(Diag::ForeignConstruct, call->span, vocabulary_.language, "calls without arguments")
      .help(help);
  return program_.make<ErrorExpr>(call->span);
}

TypeDecl *Parser::parseTypeDecl(TokenKind beforeType) {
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

VarDecl *Parser::parseVarDecl() {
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

VarDecl *Parser::parseParameter() {
  Index first = index();
  auto [name, type] = parseTypedName("a parameter");
  if (hasFailed())
    type = program_.make<ErrorTypeExpr>(type->span);
  return program_.makeDecl<VarDecl>(spanFrom(first), name, type, VarRole::ValueParameter);
}

FunDecl *Parser::parseFunctionHeader() {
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
        loseName(inHeader, /*mayBeGlobal=*/!name.identifier);
  }
  return function;
}

FunDecl *Parser::finishFunction(FunDecl *function, Expr *body) {
  function->body = body;
  function->span.end = std::max(function->span.end, previousEnd());
  return function;
}

} // namespace pins
