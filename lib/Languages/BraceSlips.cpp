// Most languages put braces around a block, and none around an assignment or an `if`. PINS'23 and
// PROTEUS do the opposite. The habit is read as it was meant, and the fixes move the braces.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Languages/BraceParser.h"

#include "llvm/Support/SaveAndRestore.h"

namespace pins {

using enum TokenKind;

constexpr TokenSet ControlKeywords{KwIf, KwWhile, KwFor};

bool BraceParser::atForeignItem(const ListForm &list) {
  return (at(ControlKeywords) && !list.starts.contains(KwFun)) ||
         PinsFamilyParser::atForeignItem(list);
}

Expr *BraceParser::parseOperators() {
  Index first = index();
  if (at(ControlKeywords))
    return parseOutsideCondition([this] { return parseUnbracedControl(); });
  if (atMisplacedDecl())
    return parseMisplacedDecl();
  if (atForeignReturn())
    return parseForeignReturn();
  bool isTarget = target_ == first;
  Expr *expr = parseUpToUpdate();
  if (isTarget)
    return expr;
  if (atUpdate())
    return parseUpdate(first, expr, forms_.assignment);
  bool isPlace = llvm::isa<NameExpr, IndexExpr, FieldExpr, DerefExpr>(expr);
  return at(Equal) && isPlace ? parseUnbracedAssignment(first, expr) : expr;
}

Expr *BraceParser::parseUnbracedAssignment(Index first, Expr *target) {
  Nesting nesting(*this);
  expect(Equal);
  Expr *value = parseOperators();
  reportForeign(spanFrom(first), "assignments without braces")
      .help("an assignment stands in braces, as in { x = 1 }",
            surround(spanFrom(first), forms_.assignment.before, forms_.assignment.after));
  return finish<AssignExpr>(first, target, value);
}

bool BraceParser::atForeignReturn() const {
  return atWordBeforeOperand("return") ||
         (lookAhead().kind == LeftBrace && lookAhead(2).kind != KwWhere && atWord("return"));
}

/// Whether more of the function may run after the expression that ends here.
bool BraceParser::mayGoOn() {
  Index next = index();
  for (;; ++next) {
    TokenKind kind = token(next).kind;
    std::optional<Index> opener = kind == RightBrace ? brackets().partnerOf(next) : std::nullopt;
    if (opener && llvm::is_contained({KwWhile, KwFor}, token(*opener + 1).kind))
      return true;
    bool onlyCloses = kind == RightBrace || kind == RightParen ||
                      (kind == Semicolon && token(next + 1).kind != KwFun);
    if (!onlyCloses)
      break;
  }
  // At the left margin, the next declaration starts.
  bool startsExpr = exprStarts_.contains(token(next).kind) && token(next + 1).kind != KwWhere &&
                    columnOf(next) > 1;
  return isInUnbracedLoop_ || startsExpr || token(next).kind == Comma ||
         ControlKeywords.contains(token(next).kind);
}

/// The word can go only where the function ends anyway.
Expr *BraceParser::parseForeignReturn() {
  Nesting nesting(*this);
  Index first = index();
  Span keyword = advance().span;
  std::array value{parseOperators()};
  Diagnostic &error = reportForeign(keyword, "'return'");
  if (mayGoOn())
    error.help("a function's result is the value of its last expression: assign to a variable "
               "here, and end with that");
  else
    error.help("a function's result is the value of its last expression",
               {{{keyword.begin, value[0]->span.begin}, ""}});
  return finish<ErrorExpr>(first, program_.save(value));
}

/// Parses the `keyword` that a branch starts with, and the branch. That is one expression, or else
/// all the lines that are indented under the construct that began at `first`.
void BraceParser::parseUnbracedBranch(Index first, TokenKind keyword, std::vector<Edit> &edits,
                                      llvm::SmallVectorImpl<Expr *> &parts) {
  llvm::StringRef wanted = keyword == None ? "" : spellingOf(keyword);
  if (at(keyword) && keyword != None)
    advance();
  else if (at(Colon) || at(KwThen) || atWord("do"))
    edits.push_back(
        {{previousEnd(), advance().span.end}, wanted.empty() ? "" : " " + wanted.str()});
  else if (!wanted.empty())
    edits.push_back(insertion(previousEnd(), " " + wanted));

  Index start = index();
  auto isOutside = [&] {
    Index next = index() + (at(Comma) || at(Semicolon) ? 1 : 0);
    return index() > start &&
           (isForeignElseIf(next) || !token(start).startsLine || !token(next).startsLine ||
            token(next).kind == EndOfFile || leavesIndentationOf(first, next));
  };
  ListForm list = sequenceUpTo({RightParen, RightBrace, KwElse, KwWhere});
  list.endsEarly = isOutside;
  auto items = parseExprList(list, std::nullopt, [this] { return parseOperators(); });
  if (items.size() > 1)
    llvm::append_range(edits, surround(spanFrom(start), "(", ")"));
  llvm::append_range(parts, items);
}

/// Whether `word` comes next, and belongs to the construct that began at `first`. A separator in
/// front of it is then consumed, and removed by `edits`.
bool BraceParser::reachKeyword(Index first, llvm::StringRef word, std::vector<Edit> &edits) {
  Index next = index() + (at(Comma) || at(Semicolon) ? 1 : 0);
  bool isOuter = token(next).startsLine && columnOf(next) < columnOf(lineStartOf(first));
  if (hasFailed() || text(token(next)) != word || isOuter)
    return false;
  if (next > index())
    edits.push_back({advance().span, ""});
  return true;
}

Expr *BraceParser::parseUnbracedControl() {
  Nesting nesting(*this);
  llvm::SaveAndRestore inLoop(isInUnbracedLoop_, isInUnbracedLoop_ || at({KwWhile, KwFor}));
  if (atForOfC())
    return parseUnbracedFor();
  Index first = index();
  bool isElseIf = at(Word);
  TokenKind keyword = isElseIf ? KwIf : kind();
  Span word = advance().span;
  std::vector<Edit> edits{isElseIf ? Edit{word, "else { if"} : insertion(word.begin, "{ ")};
  llvm::SmallVector<Expr *> parts;
  if (keyword == KwFor) {
    ForExpr *loop = parseForHeader();
    parts = {loop->counter, loop->start, loop->bound};
  } else {
    parts = {parseCondition()};
  }
  parseUnbracedBranch(first, keyword == KwIf ? KwThen : Colon, edits, parts);

  if (keyword == KwIf && reachKeyword(first, "else", edits)) {
    advance();
    parseUnbracedBranch(first, None, edits, parts);
  } else if (keyword == KwIf && reachKeyword(first, "elif", edits)) {
    parts.push_back(parseUnbracedControl());
  }
  bool hasEnd = reachKeyword(first, "end", edits) && accept(Word);
  if (hasEnd)
    edits.push_back({token(index() - 1).span, "}"});
  else if (!brackets().hasSurplusOf(RightBrace) || !accept(RightBrace))
    edits.push_back(insertion(previousEnd(), " }"));
  reportForeign(word, quoted(file_.text(word)) + (isElseIf ? "" : " without braces"))
      .help(ControlHelp, edits);
  return finish<ErrorExpr>(first, program_.save(parts));
}

/// C's `for` becomes `(start, { while condition : (body, step) })`.
Expr *BraceParser::parseUnbracedFor() {
  Index first = index();
  ForeignForHeader header = parseForOfC();
  std::vector<Edit> edits{{header.opening.span, "("},
                          {header.rest, ", { while " + header.condition + " : ("}};
  parseUnbracedBranch(first, None, edits, header.parts);
  edits.push_back(insertion(previousEnd(), ", " + header.step + ") })"));
  reportForeign(token(first).span, "'for' loops of this form")
      .help("count with { while condition : ... }", edits);
  return finish<ErrorExpr>(first, program_.save(header.parts));
}

bool BraceParser::acceptForeignBounds(ForExpr &loop) {
  if (!atWord("in") || !lookingAhead([this] { return atRange(); }))
    return false;
  Span keyword = advance().span;
  llvm::SmallVector<Expr *> parts;
  Range range = parseRange(parts);
  loop.start = program_.make<ErrorExpr>(range.span, program_.save(parts));
  loop.bound = program_.make<ErrorExpr>(range.span);
  Diagnostic &error = reportForeign(keyword, "'in range'");
  error.help("the counter is followed by '=' and the bounds");
  std::string bounds = loop.includesBound ? range.last : range.bound + ", " + range.step;
  if (loop.includesBound ? range.step == "1" : !range.step.starts_with('-'))
    error.fixes.back().edits = {{keyword.through(range.span), "= " + range.first + ", " + bounds}};
  return true;
}

bool BraceParser::atForeignBlock() {
  Index first = index() + 1;
  if (ControlKeywords.contains(token(first).kind)) {
    // `if (c) {` and `for (start;` are C's own.
    bool hasParens = token(first + 1).kind == LeftParen;
    Index after = hasParens ? brackets().stepOver(first + 1) : first;
    return hasParens && token(after).kind == LeftBrace && token(after + 1).kind != KwWhere;
  }
  Index end = brackets().partnerOf(index()).value_or(first);
  bool assigns = false;
  for (Index next = first; next < end; next = brackets().stepOver(next)) {
    TokenKind found = token(next).kind;
    // Declarations have separators of their own.
    if (found == KwWhere)
      return false;
    if (found == Comma || found == Semicolon)
      return !brackets().hasShortageOf(RightBrace);
    bool isDoubledSign = (found == Plus || found == Minus) && token(next + 1).kind == found;
    assigns = assigns || found == Equal || found == EqualEqual || isDoubledSign;
  }
  return !assigns && first < end;
}

Expr *BraceParser::parseForeignBlock() {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftBrace);
  auto items = parseExprList(sequenceUpTo({RightBrace}), opener, [this] { return parseExpr(); });
  if (at(RightBrace))
    reportForeign(token(opener).span, "blocks in braces")
        .help("braces hold one assignment, 'if', 'while' or 'for'; " + SequenceHelp,
              {{token(opener).span, "("}, {current().span, ")"}});
  return finishWith<BlockExpr>(RightBrace, opener, program_.save(items));
}

} // namespace pins
