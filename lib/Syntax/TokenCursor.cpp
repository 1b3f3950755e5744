#include "Syntax/TokenCursor.h"

#include "Basic/Edits.h"
#include "Basic/Text.h"

#include "llvm/ADT/Sequence.h"

namespace pins {

std::string TokenCursor::quote(TokenKind kind) {
  return quoted(spellingOf(kind));
}

const Brackets &TokenCursor::brackets() {
  if (!brackets_)
    brackets_.emplace(tokens_, pairs_);
  return *brackets_;
}

TokenCursor::Index TokenCursor::lineStartOf(Index index) {
  if (lineStarts_.empty())
    for (auto [position, token] : llvm::enumerate(tokens_))
      if (token.startsLine || position == 0)
        lineStarts_.push_back(position);
  return *std::prev(llvm::upper_bound(lineStarts_, index));
}

bool TokenCursor::isErrorSuppressed() const {
  bool followsInvalid = index_ > 0 && tokens_[index_ - 1].kind == TokenKind::Invalid;
  auto lineOf = [&](Index index) {
    return file_.position(token(index).span.begin).line;
  };
  bool isOnSkippedLine = suppressesSkippedLine_ && lineOf(skipStart_) == lineOf(index_);
  return failed_ || isOnSkippedLine || lastErrorIndex_ == index_ || at(TokenKind::Invalid) ||
         followsInvalid;
}

Diagnostic &TokenCursor::silenced() {
  silenced_ = {};
  return silenced_;
}

std::string TokenCursor::describeCurrent() const {
  switch (current().kind) {
  case TokenKind::EndOfFile:
    return "the end of the file";
  case TokenKind::Character:
  case TokenKind::Text:
    return "a " + categoryOf(current().kind).str() + " constant";
  default:
    return (isKeyword(current().kind) ? "the keyword " : "") + quoted(text(current()));
  }
}

Diagnostic &TokenCursor::complainExpecting(const llvm::Twine &what) {
  if (isErrorSuppressed())
    return silenced();
  return complain(Diag::Expected, current().span, what.str(), describeCurrent());
}

Diagnostic &TokenCursor::failExpecting(const llvm::Twine &what) {
  Diagnostic &diagnostic = complainExpecting(what);
  fail();
  return diagnostic;
}

Diagnostic &TokenCursor::complainMissing(TokenKind wanted, const llvm::Twine &where) {
  Span gap = Span::at(previousEnd());
  bool needsSpace = isKeyword(wanted) || wanted == TokenKind::Equal;
  Diagnostic &error = complain(Diag::MissingToken, gap, quote(wanted), where.str());
  error.help("add " + quote(wanted), {{gap, (needsSpace ? " " : "") + spellingOf(wanted).str()}});
  // In `name(`, the bracket more likely belongs to the name.
  error.fixes.back().isGuess =
      at({TokenKind::LeftParen, TokenKind::LeftBracket}) && current().span.begin == gap.end;
  return error;
}

void TokenCursor::expectBefore(TokenKind wanted, const TokenSet &follows, llvm::StringRef where) {
  if (accept(wanted))
    return;
  if (at(follows))
    complainMissing(wanted, where);
  else
    failExpecting(quote(wanted) + " " + where);
}

void TokenCursor::replaceCurrent(TokenKind wanted, llvm::StringRef help) {
  complainExpecting(quote(wanted))
      .help(help, {spacedReplacement(file_, current().span, spellingOf(wanted))});
  advance();
}

bool TokenCursor::isBraceLeftOpen(Index opener) {
  return at(TokenKind::Comma) && token(opener).kind == TokenKind::LeftBrace &&
         lookAhead().startsLine && brackets().hasShortageOf(TokenKind::RightBrace) &&
         (leavesIndentationOf(opener, index_ + 1) || columnOf(index_ + 1) == columnOf(opener));
}

bool TokenCursor::isOnThisLine(Index later) const {
  return llvm::none_of(llvm::seq(index_, later),
                       [this](Index before) { return token(before + 1).startsLine; });
}

Diagnostic &TokenCursor::complainUnclosed(TokenKind closer, Index opener) {
  if (mayBeOutOfSync_ || isErrorSuppressed()) {
    suppressErrorHere();
    return silenced();
  }

  std::string opening = quoted(text(token(opener)));
  std::optional<Index> partner = brackets().partnerOf(opener);
  // If the bracket is closed further on, only the current token is wrong. But at a `;` or an `in`
  // the closer is more likely missing, except in a call that is closed on this line: `f(1; 2)`.
  bool isCall = opener > 0 && token(opener - 1).kind == TokenKind::Word && at(TokenKind::Semicolon);
  bool mayEndHere = at(TokenKind::Semicolon) || at(TokenKind::KwIn) || isBraceLeftOpen(opener);
  if (partner && *partner > index_ && (!mayEndHere || (isCall && isOnThisLine(*partner))))
    return complainExpecting(quote(closer))
        .note(token(opener).span, "it would close this " + opening);

  // If this bracket has a partner, that closer belongs to an outer bracket: the pairing is wrong.
  mayBeOutOfSync_ = partner.has_value();

  Diagnostic &diagnostic = complainMissing(closer, "for " + opening);
  diagnostic.note(token(opener).span, "this " + opening + " is not closed");
  // Parentheses that group operands could end after any of them. And a bracket that is left in the
  // middle of a line is more likely followed by some other mistake.
  bool onlyGroups = closer == TokenKind::RightParen &&
                    token(index_ - 1).kind != TokenKind::Semicolon && opener > 0 &&
                    categoryOf(token(opener - 1).kind) == "symbol";
  diagnostic.fixes.back().isGuess =
      onlyGroups ||
      !(mayEndHere || current().startsLine || isKeyword(kind()) || brackets().isCloser(index_));
  return diagnostic;
}

void TokenCursor::expectClosing(TokenKind closer, Index opener) {
  if (accept(closer))
    return;
  complainUnclosed(closer, opener);
  fail();
}

bool TokenCursor::closeList(TokenKind closer, Index opener) {
  if (accept(closer))
    return true;
  // If the list's items end in `;`, the construct around them does too. So the fix inserts `};` and
  // not just `}`.
  Diagnostic &diagnostic = complainUnclosed(closer, opener);
  bool needsSemicolon = index_ > 0 && token(index_ - 1).kind == TokenKind::Semicolon;
  if (needsSemicolon && !diagnostic.fixes.empty() && !diagnostic.fixes.front().edits.empty())
    diagnostic.fixes.front().edits.front().text = " " + spellingOf(closer).str() + ";";
  mayBeOutOfSync_ = true;
  return false;
}

void TokenCursor::resumeAt(Index index) {
  using enum TokenKind;
  static constexpr TokenSet Structural{KwThen, KwDo, KwElse, KwWhere, KwIn, KwFun, Invalid};
  for (Index skipped = index_; skipped < index && !mayBeOutOfSync_;
       skipped = brackets().stepOver(skipped)) {
    bool isStray = brackets().isCloser(skipped) && !brackets().partnerOf(skipped);
    mayBeOutOfSync_ = isStray || Structural.contains(token(skipped).kind);
  }
  skippedCount_ += index - index_;
  suppressesSkippedLine_ = true;
  skipStart_ = index_;
  index_ = index;
  failed_ = false;
}

} // namespace pins
