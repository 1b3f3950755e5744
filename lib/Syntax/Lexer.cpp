// White space, comments, names, numbers and symbols.

#include "Syntax/Lexer.h"

#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::isDigit;
using llvm::StringRef;

namespace pins {

Lexer::Lexer(const SourceFile &file, const Vocabulary &vocabulary, DiagnosticEngine &diagnostics)
    : vocabulary_(vocabulary), diagnostics_(diagnostics), text_(file.text()),
      base_(file.span().begin) {
  result_.file = &file;
  std::vector<Spelling> all;
  all.reserve(vocabulary.tokens.size() + vocabulary.foreignSpellings.size());
  for (TokenKind kind : vocabulary.tokens)
    all.push_back({spellingOf(kind), kind, false});
  for (const ForeignSpelling &foreign : vocabulary.foreignSpellings)
    all.push_back({foreign.text, foreign.meant, true, foreign.neverFollowsOperand});
  // Longest first, so that the first match is `<=` and not `<`. Of two that are spelled alike, the
  // foreign one is tried first.
  llvm::sort(all, [](const Spelling &left, const Spelling &right) {
    return std::pair(left.text.size(), left.isForeign) >
           std::pair(right.text.size(), right.isForeign);
  });
  for (const Spelling &spelling : all)
    spellings_[*spelling.text.bytes_begin()].push_back(spelling);
}

TokenizedFile Lexer::tokenize() && {
  // Memory that is reserved but never touched costs nothing; growing the list would copy it.
  result_.tokens.reserve(text_.size() / 2);
  while (!atEnd()) {
    start_ = next_;
    TokenKind kind = lexNext();
    if (kind == TokenKind::None)
      continue;
    result_.tokens.push_back({kind, atLineStart_, tokenSpan()});
    atLineStart_ = false;
  }

  // A mistake at the end is shown after the last token, not on some empty line far below.
  Offset end = result_.tokens.empty() ? base_ : result_.tokens.back().span.end;
  result_.tokens.push_back({TokenKind::EndOfFile, true, Span::at(end)});
  return std::move(result_);
}

TokenizedFile tokenize(const SourceFile &file, const Vocabulary &vocabulary,
                       DiagnosticEngine &diagnostics) {
  // A binary file gets one error, at its zero byte, and none about the bytes before that. A trial
  // run tells it from a source that has the zero byte in a comment or a string.
  if (file.text().contains('\0')) {
    DiagnosticEngine trial;
    Lexer(file, vocabulary, trial).tokenize();
    if (trial.hasErrors() && trial.reported().back().id == Diag::NotText) {
      Span zero = trial.reported().back().span;
      diagnostics.report(Diag::NotText, zero);
      return {&file,
              {{TokenKind::Invalid, true, zero}, {TokenKind::EndOfFile, true, Span::at(zero.end)}},
              {}};
    }
  }
  return Lexer(file, vocabulary, diagnostics).tokenize();
}

TokenKind Lexer::lexNext() {
  char first = peek();
  if (first == ' ' || first == '\t' || first == '\r' || first == '\n') {
    atLineStart_ |= first == '\n';
    ++next_;
    return TokenKind::None;
  }
  if (isDigit(first))
    return lexNumber();
  if (isNameCharacter(first))
    return lexWord();
  if (first == '\'' || first == '"') {
    const QuotedForm *form = vocabulary_.formFor(first);
    return form ? lexQuoted(*form) : lexForeignQuoted();
  }
  return lexSymbolOrComment();
}

TokenKind Lexer::lexWord() {
  while (isNameCharacter(peek()))
    ++next_;
  if (text_[start_] == '_' && vocabulary_.namesStartWithLetter &&
      reportedWords_.insert(tokenText()).second)
    reportStray(start_, "at the start of a name").help("a name starts with a letter");
  if (!llvm::isASCII(peek()) && atNonAsciiLetter())
    return lexNonAsciiWord();
  StringRef word = tokenText();
  for (const Spelling &keyword : spellings_[*word.bytes_begin()])
    if (keyword.text == word)
      return keyword.kind;
  return TokenKind::Word;
}

void Lexer::skipDigits() {
  while (isDigit(peek()))
    ++next_;
}

TokenKind Lexer::lexNumber() {
  skipDigits();
  if (!vocabulary_.hasDecimals || peek() != '.' || !isDigit(peek(1)))
    return TokenKind::Integer;
  ++next_;
  skipDigits();
  if (peek() == 'e' || peek() == 'E') {
    size_t firstDigit = peek(1) == '+' || peek(1) == '-' ? 2 : 1;
    if (isDigit(peek(firstDigit))) {
      next_ += firstDigit;
      skipDigits();
    }
  }
  return TokenKind::Decimal;
}

TokenKind Lexer::lexSymbolOrComment() {
  if (skipComment())
    return TokenKind::None;
  for (const Spelling &symbol : spellings_[static_cast<unsigned char>(peek())]) {
    if (symbol.text.size() > 1 && !rest().starts_with(symbol.text))
      continue;
    if (symbol.isForeign && isOutOfPlace(symbol))
      continue;
    next_ += symbol.text.size();
    return symbol.isForeign ? lexForeignSpelling(symbol) : symbol.kind;
  }
  return lexStray();
}

void Lexer::skipLine() {
  while (!atEnd() && peek() != '\n' && (peek() != '\r' || !vocabulary_.returnEndsComment))
    ++next_;
}

bool Lexer::skipComment() {
  const BlockCommentForm &block = vocabulary_.blockComment;
  if (!block.open.empty() && peek() == block.open.front() && rest().starts_with(block.open)) {
    if (!blockComments_)
      blockComments_.emplace(text_, block);
    if (std::optional<size_t> end = blockComments_->findEnd(next_)) {
      next_ = *end;
      result_.blockComments.push_back(tokenSpan());
      return true;
    }
    if (!rest().starts_with(vocabulary_.lineComment)) {
      diagnostics_.report(Diag::UnclosedComment, spanOf(next_, next_ + block.open.size()),
                          quoted(block.close));
      result_.tokens.push_back({TokenKind::Invalid, atLineStart_, spanOf(next_, text_.size())});
      next_ = text_.size();
      return true;
    }
  }
  if (peek() != vocabulary_.lineComment.front() || !rest().starts_with(vocabulary_.lineComment))
    return false;
  skipLine();
  if (vocabulary_.isAllowedInComment && diagnostics_.isEnabled(Diag::CommentCharacter))
    checkCommentBytes();
  return true;
}

} // namespace pins
