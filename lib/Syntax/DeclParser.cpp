// The parts of types and declarations that all languages share.

#include "Basic/Text.h"
#include "Syntax/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace pins {

using enum TokenKind;

/// Converts the name to UTF-8 first, so that its Latin-1 and UTF-8 spellings are one identifier.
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

TypeExpr *Parser::parseNamedType() {
  if (TypeExpr *foreign = parseForeignType())
    return foreign;
  if (!at(Word)) {
    failExpecting("a type").help("types look like this: " + grammar_.typeExamples);
    return program_.make<ErrorTypeExpr>(Span::at(previousEnd()));
  }
  Name name = parseName("a type");
  return program_.make<NamedTypeExpr>(name.span, name);
}

FieldSyntax Parser::parseTypedName(llvm::StringRef role) {
  if (atTypeBeforeName())
    return parseNameAfterType();
  if (isKeyword(kind()) && lookAhead().kind == Word && !lookAhead().startsLine)
    failExpecting("the name of " + role).help("the name comes first, as in 'name : type'");
  Name name = parseName(role);
  if (at(Comma) && lendTypeOfLaterName())
    return {name, program_.make<ErrorTypeExpr>(name.span)};
  if (at(Comma))
    failExpecting("':'").help("each name needs a type of its own");
  if (!accept(Colon))
    failExpecting("':' and the type of " + quoted(name.text()));
  TypeExpr *type = parseDeclaredType();
  if (at(LeftBracket))
    failExpecting("the end of the type")
        .help("the length of an array stands before the type of its elements");
  return {name, type};
}

FunDecl *Parser::finishFunction(FunDecl *function, Expr *body) {
  function->body = body;
  function->span.end = std::max(function->span.end, previousEnd());
  return function;
}

} // namespace pins
