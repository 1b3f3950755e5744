#include "Syntax/StatementParser.h"

#include "Basic/Edits.h"
#include "Basic/Text.h"

namespace pins {

using enum TokenKind;

constexpr llvm::StringRef Braces = "braces around the statements of a branch or a loop";

/// Consumes the current token, which `edit` mends.
void StatementParser::noteForeign(OpenStatement &statement, const llvm::Twine &construct,
                                  Edit edit) {
  if (statement.edits.empty()) {
    statement.foreignSpan = current().span;
    statement.foreignConstruct = construct.str();
  }
  statement.edits.push_back(std::move(edit));
  advance();
}

/// In `while x { ... }; end` the braces are a block, and only the keyword is missing.
bool StatementParser::acceptBraceFor(llvm::StringRef opening, OpenStatement &statement) {
  if (!at(LeftBrace) || !lacksEnd())
    return false;
  statement.brace = index();
  noteForeign(statement, Braces, spacedReplacement(file_, current().span, opening));
  return true;
}

Expr *StatementParser::parseIf() {
  OpenStatement statement{index()};
  Expr *node = parseBranches(statement);
  bool isClosed = close(statement, KwIf);
  node->span = spanFrom(statement.first);
  return isClosed ? node : toErrorNode(node);
}

/// Starts at the `if`, or at the word that stands for `else if`.
Expr *StatementParser::parseBranches(OpenStatement &statement) {
  Nesting nesting(*this);
  Index first = index();
  if (at(Word)) {
    bool hasElsif = meaningOfForeignWord(first) == KwElsif;
    noteForeign(statement, quoted(text(current())),
                {current().span, hasElsif ? "elsif" : "else if"});
    statement.elifs += hasElsif ? 0 : 1;
  } else {
    accept(current().kind);
  }
  Expr *condition = parseCondition();
  if (!acceptBraceFor("then", statement))
    condition = expectAfterCondition(first + 1, condition, KwThen,
                                     grammar_.thenBranch->starts.with({KwWith, LeftBrace}));
  Expr *thenBranch = parseBodyOf(statement, *grammar_.thenBranch);
  return finish<IfExpr>(first, condition, thenBranch, parseElse(statement));
}

/// Returns null if there is no other branch.
Expr *StatementParser::parseElse(OpenStatement &statement) {
  auto atElse = [this] {
    return at(KwElse) || at(KwElsif) || (at(Word) && isForeignElseIf(index()));
  };
  bool hadBraces = statement.brace && at(RightBrace) && lookingAhead(atElse);
  if (hadBraces) {
    noteForeign(statement, Braces, removal(file_, current().span));
    statement.brace.reset();
  }
  if (statement.brace || !atElse() || (!hadBraces && isDedented(statement, index())))
    return nullptr;
  if (!accept(KwElse))
    return parseBranches(statement);

  // The `if` of an `else if` needs an `end` of its own, but few remember that.
  if (at(KwIf) && !current().startsLine && lacksEnd()) {
    ++statement.elseIfs;
    return parseBranches(statement);
  }
  if (at(Colon))
    noteForeign(statement, "':' after 'else'", removal(file_, current().span));
  if (hadBraces && at(LeftBrace)) {
    statement.brace = index();
    noteForeign(statement, Braces, removal(file_, current().span));
  }
  return parseBodyOf(statement, *grammar_.lastBranch);
}

Expr *StatementParser::parseBodyOf(OpenStatement &statement, ListForm list) {
  if (!statement.brace && atBracedStatements()) {
    statement.brace = index();
    noteForeign(statement, Braces, removal(file_, current().span));
  }
  if (statement.brace) {
    list.ends = list.ends.with({RightBrace});
    return parseBody(list, statement.brace);
  }
  statement.isIndented = lacksEnd() && !leavesIndentationOf(statement.first, index());
  auto endsHere = [&] {
    return endsBody(statement);
  };
  list.endsEarly = endsHere;
  bool hasOpener = llvm::is_contained({KwIf, KwWhile, KwLoop}, token(statement.opener).kind);
  return parseBody(list, hasOpener ? std::optional(statement.opener) : std::nullopt);
}

bool StatementParser::parseLoopBody(OpenStatement &loop, TokenKind keyword, Expr *&body) {
  body = parseBodyOf(loop, *grammar_.lastBranch);
  if (!loop.step.empty()) {
    // The step gets a line of its own if the body has several.
    std::string gap = current().startsLine ? "\n" + indentationAt(file_, previousEnd()) : " ";
    loop.edits.push_back(endsWithSeparator() ? insertion(previousEnd(), gap + loop.step + ";")
                                             : insertion(previousEnd(), "," + gap + loop.step));
  }
  return close(loop, keyword);
}

Expr *StatementParser::parseBracedBody(const ListForm &list, llvm::StringRef opening,
                                       llvm::StringRef closing) {
  Index brace = index();
  advance();
  ListForm inBraces = list;
  inBraces.ends = list.ends.with({RightBrace});
  Expr *body = parseBody(inBraces, brace);
  auto replace = [&](Index index, llvm::StringRef words) {
    Span span = token(index).span;
    return words.empty() ? removal(file_, span) : spacedReplacement(file_, span, words);
  };
  std::vector<Edit> edits;
  if (at(RightBrace))
    edits = {replace(brace, opening), replace(index(), closing)};
  reportForeign(token(brace).span, "braces around the body of a function")
      .help("the statements of a body stand without braces", edits);
  closeList(RightBrace, brace);
  return body;
}

} // namespace pins
