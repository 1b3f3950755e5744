// The `for` loops of C, Pascal and Python. The fix makes a `while` of each:
//
//     for (start; condition; step) body     becomes     start; while condition do body; step end

#include "Basic/Edits.h"
#include "Syntax/StatementParser.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/ADT/StringExtras.h"

namespace pins {

using enum TokenKind;

/// `for` may be an ordinary name, but no list of arguments holds a `;` outside brackets.
bool StatementParser::isForOfC(Index index) {
  if (token(index + 1).kind != LeftParen || text(token(index)) != "for")
    return false;
  unsigned semicolons = 0;
  Index end = brackets().partnerOf(index + 1).value_or(0);
  for (Index next = index + 2; next < end; next = brackets().stepOver(next))
    semicolons += token(next).kind == Semicolon ? 1 : 0;
  return semicolons == 2 && token(index + 2).kind != Semicolon;
}

bool StatementParser::atForeignFor() {
  if (lookAhead().kind != Word || !atWord("for"))
    return atForOfC();
  if (text(lookAhead(2)) == "in")
    return text(lookAhead(3)) == "range" && lookAhead(4).kind == LeftParen;
  constexpr size_t MostTokensAhead = 32;
  for (size_t ahead = 4; ahead < MostTokensAhead && !lookAhead(ahead).startsLine; ++ahead)
    if (llvm::is_contained({"to", "downto"}, text(lookAhead(ahead))))
      return lookAhead(2).kind == Equal;
  return false;
}

std::string StatementParser::parsePart(llvm::SmallVectorImpl<Expr *> &parts,
                                       llvm::function_ref<Expr *()> parse) {
  Index first = index();
  size_t errorsBefore = diagnostics_.reported().size();
  parts.push_back(parse());
  return mendedText(spanFrom(first), errorsBefore);
}

StatementParser::Range StatementParser::parseRange(llvm::SmallVectorImpl<Expr *> &parts) {
  auto parseNumber = [&] {
    return parsePart(parts, [this] { return parseBinary(Sum); });
  };
  Nesting nesting(*this);
  Index first = index();
  advance();
  advance();
  Range range;
  range.bound = parseNumber();
  if (accept(Comma))
    range.first = std::exchange(range.bound, parseNumber());
  llvm::StringRef bound = range.bound;
  bool addsOne = bound.consume_back(" + 1") || bound.consume_back("+1");
  range.last = addsOne ? bound.str() : range.bound + " - 1";
  if (accept(Comma))
    range.step = parseNumber();
  expectClosing(RightParen, first + 1);
  range.span = spanFrom(first);
  return range;
}

StatementParser::ForeignForHeader StatementParser::parseForOfC() {
  ForeignForHeader header;
  Index first = index();
  advance();
  advance();
  // A declaration here has a fix of its own, which needs it to stay in place.
  header.parts.push_back(parseStatement());
  Index semicolon = index();
  expect(Semicolon);
  header.condition = parsePart(header.parts, [this] { return parseCondition(); });
  expect(Semicolon);
  header.step = parsePart(header.parts, [this] { return parseStatement(); });
  expectClosing(RightParen, first + 1);
  header.opening = {{token(first).span.begin, token(first + 2).span.begin}, ""};
  header.rest = spanFrom(semicolon);
  return header;
}

StatementParser::ForeignForHeader StatementParser::parseCountingFor() {
  ForeignForHeader header;
  Index first = index();
  advance();
  std::string counter = parsePart(header.parts, [this] { return parseNameExpr(); });
  bool isRange = advance().kind != Equal;
  Range range;
  if (isRange) {
    range = parseRange(header.parts);
  } else {
    range.first = parsePart(header.parts, [this] { return parseBinary(Sum); });
    range.step = atWord("downto") ? "-1" : "1";
    expect(Word);
    range.bound = parsePart(header.parts, [this] { return parseBinary(Sum); });
  }
  llvm::StringRef step = range.step;
  bool countsDown = step.consume_front("-");
  header.hasUnknownDirection = !llvm::all_of(step, llvm::isDigit);
  header.condition = counter + (countsDown ? " >" : " <") + (isRange ? " " : "= ") + range.bound;
  header.step = counter + " = " + counter + (countsDown ? " - " : " + ") + step.str();
  header.opening = {spanFrom(first), counter + " = " + range.first};
  header.rest = Span::at(previousEnd());
  return header;
}

static bool assignsToNameIn(llvm::ArrayRef<Expr *> parts, const Expr &body) {
  llvm::SmallPtrSet<const Identifier *, 4> names;
  for (const Expr *part : parts)
    walk(*part, [&](const Node &node, unsigned) {
      if (const auto *name = llvm::dyn_cast<NameExpr>(&node))
        names.insert(name->identifier);
      return true;
    });
  bool assigns = false;
  walk(body, [&](const Node &node, unsigned) {
    const auto *assignment = llvm::dyn_cast<AssignExpr>(&node);
    const auto *target = assignment ? llvm::dyn_cast<NameExpr>(assignment->target) : nullptr;
    assigns = assigns || (target && names.contains(target->identifier));
    return !assigns;
  });
  return assigns;
}

Expr *StatementParser::parseForeignFor(llvm::StringRef opening, TokenKind keyword) {
  Nesting nesting(*this);
  OpenStatement loop{index()};
  loop.foreignSpan = current().span;
  loop.foreignConstruct = "'for' loops of this form";
  bool counts = !atForOfC();
  ForeignForHeader header = counts ? parseCountingFor() : parseForOfC();
  loop.step = header.step;
  loop.edits = {header.opening};

  std::string start = (endsWithSeparator() ? "; while " : ", while ") + header.condition;
  if (acceptBraceFor(opening, loop)) {
    loop.edits.push_back({header.rest, start});
  } else {
    while (at({KwDo, KwLoop, Colon}) && !current().startsLine)
      advance();
    loop.edits.push_back({{header.rest.begin, previousEnd()}, start + " " + opening.str()});
  }
  Expr *body = nullptr;
  size_t errorsBefore = diagnostics_.reported().size();
  parseLoopBody(loop, keyword, body);
  // A `while` would see those changes, and a counting loop does not.
  if (header.hasUnknownDirection || (counts && assignsToNameIn(header.parts, *body)))
    for (Diagnostic &error : diagnostics_.reported().drop_front(errorsBefore))
      if (error.span == loop.foreignSpan && !error.fixes.empty())
        error.fixes.front().isGuess = true;
  header.parts.push_back(body);
  return finish<ErrorExpr>(loop.first, program_.save(header.parts));
}

} // namespace pins
