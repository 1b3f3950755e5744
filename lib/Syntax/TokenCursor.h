// The parser's position in the tokens, and its state after a syntax error.
//
// A syntax error makes the cursor *fail*: it then matches no token. So every parsing function
// returns by itself, with error nodes for its missing parts and without a test after each step,
// until the enclosing list or header skips ahead and resumes. See ListParser.cpp.

#pragma once

#include "Syntax/Brackets.h"
#include "Syntax/Lexer.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <optional>

namespace pins {

class TokenCursor {
public:
  /// How many tokens recovery has skipped: a measure of how badly the text fits the grammar.
  size_t skippedCount() const { return skippedCount_; }

protected:
  /// The position of a token in the list.
  using Index = size_t;

  TokenCursor(const TokenizedFile &input, llvm::ArrayRef<BracketPair> pairs,
              DiagnosticEngine &diagnostics)
      : file_(*input.file), tokens_(input.tokens), diagnostics_(diagnostics), pairs_(pairs) {}

  // Looking.
  Index index() const { return index_; }
  const Token &token(Index index) const { return tokens_[std::min(index, tokens_.size() - 1)]; }
  const Token &current() const { return tokens_[index_]; }
  TokenKind kind() const { return failed_ ? TokenKind::None : current().kind; }
  bool at(TokenKind wanted) const { return kind() == wanted; }
  bool at(const TokenSet &wanted) const { return wanted.contains(kind()); }
  bool atWord(llvm::StringRef word) const { return at(TokenKind::Word) && text(current()) == word; }
  const Token &lookAhead(size_t count = 1) const { return token(index_ + count); }
  llvm::StringRef text(const Token &token) const { return file_.text(token.span); }
  unsigned columnOf(Index index) const { return file_.position(token(index).span.begin).column; }
  /// The first token on the line of the one at `index`.
  Index lineStartOf(Index index);
  /// Whether the token at `index` starts a line that is indented no further than that of `earlier`.
  bool leavesIndentationOf(Index earlier, Index index) {
    return token(index).startsLine && columnOf(index) <= columnOf(lineStartOf(earlier));
  }
  /// Whether nothing, not even a space, stands between the current token and the next.
  bool touchesNext() const { return current().span.end == lookAhead().span.begin; }
  Offset previousEnd() const {
    return index_ ? tokens_[index_ - 1].span.end : current().span.begin;
  }
  /// From the token at `first` through the last one consumed.
  Span spanFrom(Index first) const {
    Offset begin = token(first).span.begin;
    return {begin, std::max(begin, previousEnd())};
  }

  /// Asks `question` as if the current token had been consumed.
  bool lookingAhead(llvm::function_ref<bool()> question) {
    llvm::SaveAndRestore next(index_, std::min(index_ + 1, tokens_.size() - 1));
    return question();
  }

  // Moving.
  const Token &advance() { return tokens_[index_++]; }
  bool accept(TokenKind wanted) {
    if (!at(wanted))
      return false;
    ++index_;
    return true;
  }
  /// Consumes `wanted`, or fails.
  void expect(TokenKind wanted) {
    if (!accept(wanted))
      failExpecting(quote(wanted));
  }
  /// Consumes `wanted`. If it is missing but a token of `follows` comes next, says so and goes on.
  void expectBefore(TokenKind wanted, const TokenSet &follows, llvm::StringRef where);
  /// Consumes the `closer` of the bracket at `opener`, or fails.
  void expectClosing(TokenKind closer, Index opener);
  /// Like expectClosing, but does not fail, so that the list before the closer is kept. Returns
  /// whether the closer was there.
  bool closeList(TokenKind closer, Index opener);
  /// Whether the indentation shows that the `}` for `opener` is missing before the current comma.
  bool isBraceLeftOpen(Index opener);
  /// Reports that the current token should be `wanted`, and consumes it as if it were.
  void replaceCurrent(TokenKind wanted, llvm::StringRef help);

  // Reporting. An error that may be a consequence of an earlier one is suppressed.
  template <typename... Arguments>
  Diagnostic &complain(Diag id, Span span, const Arguments &...arguments) {
    if (isErrorSuppressed())
      return silenced();
    lastErrorIndex_ = index_;
    return diagnostics_.report(id, span, arguments...);
  }
  /// Reports a *slip*: a mistake whose meaning is so plain that parsing goes on as if it had been
  /// mended. It causes no further errors, so it suppresses none.
  template <typename... Arguments>
  Diagnostic &reportSlip(Diag id, Span span, const Arguments &...arguments) {
    return failed_ || mayBeOutOfSync_ ? silenced() : diagnostics_.report(id, span, arguments...);
  }
  /// Reports that `what` was expected at the current token.
  Diagnostic &complainExpecting(const llvm::Twine &what);
  Diagnostic &failExpecting(const llvm::Twine &what);
  Diagnostic &complainMissing(TokenKind wanted, const llvm::Twine &where);
  static std::string quote(TokenKind kind);

  // Failing and resuming.
  bool hasFailed() const { return failed_; }
  void fail() { failed_ = true; }
  /// Skips to `index` and ends the failure. Skipping an unmatched closing bracket or a structural
  /// keyword such as `then` sets `mayBeOutOfSync`.
  void resumeAt(Index index);
  /// Whether earlier recovery may have left the parser in the wrong construct. Errors about
  /// unclosed brackets and unexpected tokens are then suppressed.
  bool mayBeOutOfSync() const { return mayBeOutOfSync_; }
  void setMayBeOutOfSync(bool value) { mayBeOutOfSync_ = value; }
  /// Errors are suppressed on the line where a skip began. This ends that, for when a new
  /// declaration plainly starts here.
  void stopSuppressingLine() { suppressesSkippedLine_ = false; }
  /// Suppresses any error at the current token.
  void suppressErrorHere() { lastErrorIndex_ = index_; }
  /// Undoes that, after an error about the tokens before the current one.
  void stopSuppressingHere() { lastErrorIndex_.reset(); }
  /// The matching brackets. They are computed on first use, as correct programs hardly need them.
  const Brackets &brackets();

  const SourceFile &file_;
  llvm::ArrayRef<Token> tokens_;
  DiagnosticEngine &diagnostics_;

private:
  bool isErrorSuppressed() const;
  /// Returns a dummy that takes the notes and help of a suppressed error.
  Diagnostic &silenced();
  std::string describeCurrent() const;
  Diagnostic &complainUnclosed(TokenKind closer, Index opener);
  bool isOnThisLine(Index later) const;

  llvm::ArrayRef<BracketPair> pairs_;
  std::optional<Brackets> brackets_;
  /// The tokens that start a line. They too are listed on first use.
  std::vector<Index> lineStarts_;
  Index index_ = 0;
  std::optional<Index> lastErrorIndex_;
  size_t skippedCount_ = 0;
  bool failed_ = false;
  bool mayBeOutOfSync_ = false;
  /// Errors on the line of `skipStart_` are suppressed: they are most likely the same mistake.
  bool suppressesSkippedLine_ = false;
  /// The token at which recovery last began to skip.
  Index skipStart_ = 0;
  Diagnostic silenced_;
};

} // namespace pins
