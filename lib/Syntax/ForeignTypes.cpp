// Types and typed names as other languages write them. `Program::notation` says how this one does.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Syntax/Parser.h"

namespace pins {

using enum TokenKind;

constexpr TokenSet TypeKeywords{KwInt,     KwChar,   KwBool, KwVoid, KwInteger,
                                KwLogical, KwString, KwReal, KwFloat};
constexpr auto TypeWords =
    std::to_array<llvm::StringRef>({"int", "integer", "long", "char", "bool", "boolean", "float",
                                    "double", "void", "string", "String"});

bool Parser::atTypeBeforeName() const {
  // `long * x` could be a product, so only a keyword may have stars.
  size_t ahead = 1;
  while (at(TypeKeywords) && lookAhead(ahead).kind == Star)
    ++ahead;
  return lookAhead(ahead).kind == Word && !lookAhead(ahead).startsLine &&
         (at(TypeKeywords) || (at(Word) && llvm::is_contained(TypeWords, text(current()))));
}

Parser::SpelledType Parser::parseSpelledType() {
  TypeExpr *syntax = parseType();
  return {syntax, file_.text(syntax->span).str()};
}

void Parser::parseStars(SpelledType &type) {
  TypeNotation::Around pointer = program_.notation.pointer;
  size_t count = 0;
  while (!current().startsLine && accept(Star))
    ++count;
  if (count == 0)
    return;
  std::string prefix;
  for (; count > 0; --count) {
    prefix += pointer.before;
    type.text += pointer.after;
  }
  type = {program_.make<ErrorTypeExpr>(type.syntax->span), prefix + type.text};
}

void Parser::parseLengths(SpelledType &type) {
  const TypeNotation &notation = program_.notation;
  std::string lengths;
  while (notation.betweenBounds.empty() && at(LeftBracket) && !current().startsLine &&
         lookAhead(2).kind == RightBracket) {
    advance();
    lengths += (notation.array.before + text(advance()) + notation.array.after).str();
    advance();
  }
  if (!lengths.empty())
    type = {program_.make<ErrorTypeExpr>(type.syntax->span), lengths + type.text};
}

TypeExpr *Parser::parseDeclaredType() {
  Index first = index();
  TypeExpr *syntax = parseType();
  if (!at(Star) && !at(LeftBracket))
    return syntax;
  SpelledType type{syntax, file_.text(syntax->span).str()};
  parseStars(type);
  parseLengths(type);
  if (type.syntax != syntax)
    reportForeign(spanFrom(first), "types of this form")
        .help("write " + quoted(type.text), {{spanFrom(first), type.text}});
  return type.syntax;
}

/// Reads `*T` for `^T`, `[9]T` for `arr[9] T`, `array[9] of T` and the like. Returns null, having
/// consumed nothing, if no such form starts here.
TypeExpr *Parser::parseForeignType() {
  const TypeNotation &notation = program_.notation;
  bool isPointer = (at(Star) || at(Caret)) && !notation.pointer.before.empty();
  size_t bracket = atWord("arr") || atWord("array") ? 1 : 0;
  TokenKind element = lookAhead(bracket + 3).kind;
  bool isArray = lookAhead(bracket).kind == LeftBracket &&
                 lookAhead(bracket + 2).kind == RightBracket && notation.betweenBounds.empty() &&
                 (TypeKeywords.contains(element) || element == Word || element == LeftBracket);
  if (!isPointer && (!isArray || hasFailed()))
    return nullptr;

  Nesting nesting(*this);
  Index first = index();
  std::string meant = notation.pointer.before.str();
  if (isArray)
    meant = (notation.array.before + text(lookAhead(bracket + 1)) + notation.array.after).str();
  for (size_t count = isArray ? bracket + 3 : 1; count > 0; --count)
    advance();
  if (atWord("of"))
    advance();
  Span written{token(first).span.begin, current().span.begin};
  reportForeign(token(first).span, "types of this form")
      .help("types look like this: " + grammar_.typeExamples, {{written, meant}});
  parseType();
  return finish<ErrorTypeExpr>(first);
}

FieldSyntax Parser::parseNameAfterType() {
  Index first = index();
  SpelledType type = parseSpelledType();
  parseStars(type);
  Name name = parseName("a parameter");
  parseLengths(type);
  reportForeign(spanFrom(first), "types in front of names")
      .help("the name comes first, as in 'name : type'",
            {{spanFrom(first), name.text().str() + " : " + type.text}});
  return {name, type.syntax};
}

/// In `a, b : int`, reports that `a` needs a type of its own. Returns false if no simple type
/// follows.
bool Parser::lendTypeOfLaterName() {
  constexpr size_t MostTokensAhead = 64;
  constexpr TokenSet AfterType{Comma, RightParen, Semicolon, Greater, RightBrace};
  size_t colon = 0;
  while (colon < MostTokensAhead && lookAhead(colon).kind == Comma &&
         lookAhead(colon + 1).kind == Word)
    colon += 2;
  size_t end = colon + 1;
  while (end < MostTokensAhead && !AfterType.contains(lookAhead(end).kind) &&
         lookAhead(end).kind != Colon)
    ++end;
  if (lookAhead(colon).kind != Colon || end == colon + 1 ||
      !AfterType.contains(lookAhead(end).kind))
    return false;
  Span type = lookAhead(colon + 1).span.through(lookAhead(end - 1).span);
  reportForeign(token(index() - 1).span, "names that share a type")
      .help("each name needs a type of its own",
            {insertion(previousEnd(), " : " + file_.text(type))});
  return true;
}

} // namespace pins
