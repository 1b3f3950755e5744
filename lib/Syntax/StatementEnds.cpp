// Where an `if` or a loop ends. If the file has too few `end`s, the indentation decides:
//
//     while n do
//         if n then     # This `if` ends before the `end` below, which is indented less.
//             n = 0;
//     end;
//
// In a correct program no `end` is missing, and indentation means nothing.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Syntax/StatementParser.h"

namespace pins {

using enum TokenKind;

constexpr auto ForeignEnds = std::to_array<llvm::StringRef>(
    {"endif", "endwhile", "endloop", "endfor", "fi", "od", "done", "wend"});

/// Whether a loop starts at `index` that needs an `end`, but lacks the keyword that pairs with it.
bool StatementParser::startsLoopWithoutOpener(Index index) {
  TokenKind kind = token(index).kind;
  if (kind == Word)
    return text(token(index)) == "for" && (token(index + 1).kind == Word || isForOfC(index));
  if (!grammar_.repeatsKeywordAfterEnd || !llvm::is_contained({KwWhile, KwFor, KwForeach}, kind))
    return false;
  static constexpr TokenSet AfterHeader{KwLoop, Semicolon, KwWhile, KwFor, KwForeach, EndOfFile};
  Index next = index + 1;
  while (!AfterHeader.contains(token(next).kind))
    ++next;
  return token(next).kind != KwLoop;
}

/// This runs on every program, so it only counts, and does not pair the brackets up.
int64_t StatementParser::countMissingEnds() {
  TokenMap<bool> needsEnd;
  for (const BracketPair &pair : grammar_.brackets)
    needsEnd[pair.open] = pair.close == KwEnd;
  int64_t count = 0;
  for (auto [index, next] : llvm::enumerate(tokens_)) {
    // The `if` of `end if` opens nothing.
    bool isSecondWord = index > 0 && tokens_[index - 1].kind == KwEnd &&
                        (grammar_.repeatsKeywordAfterEnd || !next.startsLine);
    if (next.kind == KwEnd)
      --count;
    else if (!isSecondWord && (needsEnd[next.kind] || startsLoopWithoutOpener(index)))
      ++count;
  }
  return count;
}

int64_t &StatementParser::missingEnds() {
  if (!missingEnds_)
    missingEnds_ = countMissingEnds();
  return *missingEnds_;
}

/// Whether the indentation puts the token at `index` outside `statement`.
bool StatementParser::isDedented(const OpenStatement &statement, Index index) {
  if (!statement.isIndented || !lacksEnd() || !leavesIndentationOf(statement.first, index))
    return false;
  // The statement's own keywords line up with its start.
  constexpr TokenSet OwnKeywords{KwEnd, KwElse, KwElsif};
  bool isOwnKeyword = OwnKeywords.contains(token(index).kind) || isForeignElseIf(index) ||
                      llvm::is_contained(ForeignEnds, text(token(index)));
  return !isOwnKeyword || columnOf(index) < columnOf(lineStartOf(statement.first));
}

bool StatementParser::atForeignEnd() {
  constexpr TokenSet AfterEnd{Semicolon, Comma, KwEnd, RightBrace};
  return at(Word) && lacksEnd() && llvm::is_contained(ForeignEnds, text(current())) &&
         (AfterEnd.contains(lookAhead().kind) || lookAhead().startsLine);
}

bool StatementParser::endsBody(const OpenStatement &statement) {
  if (at(Word) && (isForeignElseIf(index()) || atForeignEnd()))
    return true;
  // A separator between this statement and the next one comes after the missing `end`.
  bool isAtSeparator = !endsWithSeparator() && (at(Comma) || at(Semicolon));
  return isDedented(statement, index() + (isAtSeparator ? 1 : 0));
}

/// `count` times `end`, or `end if`, without the last separator.
std::string StatementParser::spellEnds(TokenKind keyword, unsigned count) const {
  std::string end = grammar_.repeatsKeywordAfterEnd ? "end " + spellingOf(keyword).str() : "end";
  std::string ends = end;
  for (; count > 1; --count)
    ends += (endsWithSeparator() ? "; " : " ") + end;
  return ends;
}

bool StatementParser::atOwnEnd(const OpenStatement &statement, TokenKind keyword) {
  if (!at(KwEnd) || isDedented(statement, index()))
    return false;
  if (!grammar_.repeatsKeywordAfterEnd || !lacksEnd())
    return true;
  TokenKind next = lookAhead().kind;
  bool namesLoop = next == KwWhile || next == KwFor || next == KwForeach;
  bool isBare = next == Semicolon && current().startsLine && statement.isIndented;
  return next == keyword || isBare || (namesLoop && keyword == KwLoop);
}

/// Consumes the `end`, and sees to the keyword that may be repeated after it.
void StatementParser::consumeEnd(TokenKind keyword) {
  advance();
  bool isLastWord =
      isKeyword(kind()) && !current().startsLine &&
      (lookAhead().kind == Semicolon || lookAhead().kind == Comma || lookAhead().startsLine);
  if (grammar_.repeatsKeywordAfterEnd && isLastWord && !at(keyword)) {
    replaceCurrent(keyword, "this ends " + quote(keyword));
  } else if (grammar_.repeatsKeywordAfterEnd) {
    expectBefore(keyword, {Semicolon}, "after 'end'");
  } else if (isLastWord && at(keyword)) {
    reportSlip(Diag::ExtraToken, current().span, quote(keyword), "has no place after 'end'")
        .help("remove it", {removal(file_, current().span)});
    advance();
  }
}

/// Takes the current token, a `}` or a word such as `endif`, for all the statement's `end`s.
void StatementParser::replaceWithEnds(OpenStatement &statement, TokenKind keyword) {
  std::string ends = spellEnds(keyword, 1 + statement.elseIfs + statement.elifs);
  bool addsSeparator = endsWithSeparator() && lookAhead().kind != Semicolon;
  noteForeign(statement, quoted(text(current())),
              spacedReplacement(file_, current().span, ends + (addsSeparator ? ";" : "")));
  if (addsSeparator)
    implySeparator();
  missingEnds() -= 1 + statement.elseIfs;
}

void StatementParser::reportMissingEnd(OpenStatement &statement, TokenKind keyword, Edit edit,
                                       bool isGuess) {
  if (!statement.edits.empty()) {
    statement.edits.push_back(std::move(edit));
    return;
  }
  std::string end = quoted(spellEnds(keyword, 1));
  Diagnostic &error =
      reportSlip(Diag::MissingToken, Span::at(previousEnd()), end, "for " + quote(keyword));
  error.note(token(statement.opener).span, "this " + quote(keyword) + " is not closed");
  error.help(statement.elseIfs > 0
                 ? "an 'if' after 'else' is a statement of its own, with its own " + end
                 : "add " + end,
             {std::move(edit)});
  error.fixes.back().isGuess = isGuess;
}

/// For a statement that has no `end` at all. Returns false if it is not plain that it ends here.
bool StatementParser::supplyEnds(OpenStatement &statement, TokenKind keyword, unsigned count) {
  bool isByIndentation = !atForeignEnd() && endsBody(statement);
  if (!lacksEnd() || mayBeOutOfSync() ||
      !(isByIndentation || at({KwEnd, RightBrace, EndOfFile}) || at(grammar_.lastBranch->ends)))
    return false;

  bool spansLines = lineStartOf(index() - 1) > statement.first;
  std::string gap =
      spansLines ? "\n" + indentationAt(file_, token(statement.first).span.begin) : " ";
  // A comment at the end of the last line stays on that line.
  Offset place = previousEnd();
  if (spansLines && endsWithSeparator() && current().startsLine)
    place += file_.text({place, current().span.begin}).split('\n').first.rtrim().size();
  std::string ends = gap + spellEnds(keyword, count) + (endsWithSeparator() ? ";" : "");
  bool isCertain = statement.isIndented && (isByIndentation || current().startsLine);
  reportMissingEnd(statement, keyword, insertion(place, ends), /*isGuess=*/!isCertain);
  if (endsWithSeparator())
    implySeparator();
  missingEnds() -= 1 + statement.elseIfs;
  return true;
}

/// Reports the missing `end` without a guess at its place, and returns false. Any `end` here closes
/// a construct further out.
bool StatementParser::refuseOtherEnd(const OpenStatement &statement) {
  if (!at(KwEnd))
    return closeList(KwEnd, statement.opener);
  assert(mayBeOutOfSync() && "otherwise the `end` would have been supplied");
  return false;
}

bool StatementParser::acceptEnds(OpenStatement &statement, TokenKind keyword) {
  unsigned needed = 1 + statement.elseIfs + statement.elifs;
  if (!atOwnEnd(statement, keyword))
    return (!hasFailed() && supplyEnds(statement, keyword, needed)) || refuseOtherEnd(statement);

  consumeEnd(keyword);
  auto isOwnEnd = [&] {
    return atOwnEnd(statement, keyword);
  };
  unsigned found = 1;
  for (; found <= statement.elseIfs; ++found) {
    if (endsWithSeparator() && at(Semicolon) && lookingAhead(isOwnEnd))
      advance();
    if (!isOwnEnd())
      break;
    consumeEnd(keyword);
  }
  if (found < needed) {
    std::string ends = (endsWithSeparator() ? "; " : " ") + spellEnds(keyword, needed - found);
    reportMissingEnd(statement, keyword, insertion(previousEnd(), ends), /*isGuess=*/false);
    missingEnds() -= 1 + statement.elseIfs - found;
  }
  return true;
}

/// Consumes the end of `statement`, and reports what was foreign in it. Returns false if the end is
/// missing, and it is not plain where it belongs.
bool StatementParser::close(OpenStatement &statement, TokenKind keyword) {
  bool isClosed = true;
  if (statement.brace && !at(RightBrace)) {
    isClosed = closeList(RightBrace, *statement.brace);
  } else if (statement.brace && lookAhead().kind == KwEnd && !lacksEnd()) {
    noteForeign(statement, "", removal(file_, current().span));
    isClosed = acceptEnds(statement, keyword);
  } else if (statement.brace || (atForeignEnd() && !isDedented(statement, index()))) {
    replaceWithEnds(statement, keyword);
  } else {
    isClosed = acceptEnds(statement, keyword);
  }
  if (statement.foreignSpan.isValid()) {
    llvm::StringRef loop = keyword == KwLoop ? "while c do loop ... " : "while c do ... ";
    llvm::StringRef form = keyword == KwIf ? "if c then ... else ... " : loop;
    diagnostics_
        .report(Diag::ForeignConstruct, statement.foreignSpan, vocabulary_.language,
                statement.foreignConstruct)
        .help("the form is: " + form + spellEnds(keyword, 1),
              isClosed && !hasFailed() ? statement.edits : std::vector<Edit>());
  }
  return isClosed;
}

} // namespace pins
