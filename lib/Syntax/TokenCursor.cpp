#include "Syntax/TokenCursor.h"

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
  return complain(Diag::MissingToken, gap, quote(wanted), where.str())
      .help("add " + quote(wanted), {{gap, (needsSpace ? " " : "") + spellingOf(wanted).str()}});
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
  std::string replacement = spellingOf(wanted).str();
  if (isKeyword(wanted) && current().span.begin == previousEnd())
    replacement.insert(0, " ");
  if (isKeyword(wanted) && current().span.end == lookAhead().span.begin &&
      lookAhead().kind != TokenKind::Semicolon)
    replacement += ' ';
  complainExpecting(quote(wanted)).help(help, {{current().span, replacement}});
  advance();
}

/// When an inner bracket lacks its closer, it is paired with the closer of the outer one at
/// `opener`, which then seems to be unclosed:
///
///     while n do
///         if n then     # This `if` lacks its `end`.
///             n = 0;
///     end;
///
/// Returns such an inner bracket. It is recognised by a closer that is indented less than the
/// inner bracket's line, or by being the `if` of an `else if`.
std::optional<TokenCursor::Index> TokenCursor::findInnerUnclosed(TokenKind closer, Index opener) {
  if (diagnostics_.isSaturated(Diag::MissingToken))
    return std::nullopt;
  std::optional<Index> innerUnclosed;
  Index lineStart = opener;
  for (Index inner = opener + 1; inner < index_; ++inner) {
    if (token(inner).startsLine)
      lineStart = inner;
    Index end = brackets().stepOver(inner) - 1;
    if (end == inner || token(end).kind != closer || !token(end).startsLine)
      continue;
    bool isElseIf = token(inner - 1).kind == TokenKind::KwElse && lineStart != inner;
    if (lineStart != opener && (columnOf(end) < columnOf(lineStart) || isElseIf))
      innerUnclosed = inner;
  }
  return innerUnclosed;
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
  bool mayEndHere = at(TokenKind::Semicolon) || at(TokenKind::KwIn);
  if (partner && *partner > index_ && (!mayEndHere || (isCall && isOnThisLine(*partner))))
    return complainExpecting(quote(closer))
        .note(token(opener).span, "it would close this " + opening);

  // If this bracket has a partner, that closer belongs to an outer bracket: the pairing is wrong.
  mayBeOutOfSync_ = partner.has_value();

  std::optional<Index> innerUnclosed = findInnerUnclosed(closer, opener);
  Diagnostic &diagnostic = complainMissing(closer, "for " + opening);
  diagnostic.note(token(opener).span, "this " + opening + " is not closed");
  if (innerUnclosed) {
    diagnostic.fixes.clear();
    diagnostic.note(token(*innerUnclosed).span, "by the indentation, it is this " +
                                                    quoted(text(token(*innerUnclosed))) +
                                                    " that lacks its own " + quote(closer));
    if (token(*innerUnclosed - 1).kind == TokenKind::KwElse)
      diagnostic.help("an 'if' after 'else' is a statement of its own, with its own " +
                      quote(closer));
  }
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
