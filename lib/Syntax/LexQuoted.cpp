// Character and string constants. Each faulty one gets one error and becomes an Invalid token.

#include "Basic/Text.h"
#include "Syntax/Lexer.h"

using llvm::StringRef;

namespace pins {

static std::string nounFor(const QuotedForm &form) {
  return categoryOf(form.kind).str() + " constant";
}

/// The text of `constant` in the quotes of `form`, if they can hold it.
static std::optional<std::string> requote(StringRef constant, const QuotedForm &form) {
  StringRef contents = constant.drop_front().drop_back();
  bool isEscape = contents.size() == 2 && contents.front() == '\\';
  if (form.kind == TokenKind::Character ? contents.size() != 1 && !isEscape
                                        : contents.contains('\\') && !form.readEscape)
    return std::nullopt;
  std::string result(1, form.quote);
  for (char byte : contents) {
    if (byte == form.quote && !result.ends_with('\\'))
      result += form.doublesQuote ? form.quote : '\\';
    result += byte;
  }
  return result + form.quote;
}

TokenKind Lexer::lexQuoted(const QuotedForm &form) {
  bool isCharacter = form.kind == TokenKind::Character;
  if (isCharacter && rest().starts_with("'''")) {
    next_ += 3;
    diagnostics_.report(Diag::BadLiteralLength, tokenSpan(), nounFor(form), "one character")
        .help("a quote needs a backslash before it", {{tokenSpan(), R"('\'')"}});
    return TokenKind::Invalid;
  }
  if (isCharacter && rest().size() > 2 && peek(1) != '\\' &&
      rest().drop_front(2).starts_with("\u2019")) {
    reportStray(next_ + 2, "here")
        .help("use the plain quote '", {{spanOf(next_ + 2, next_ + 5), "'"}});
    next_ += 5;
    return TokenKind::Invalid;
  }
  if (!skipToClosingQuote(form)) {
    Diagnostic &diagnostic =
        diagnostics_.report(Diag::UnclosedQuote, spanOf(start_, start_ + 1), nounFor(form));
    if (isCharacter && tokenText().starts_with(R"('\')"))
      diagnostic.help("a backslash is written twice", {{spanOf(start_, start_ + 3), R"('\\')"}});
    return TokenKind::Invalid;
  }
  return checkContents(form) && checkLength(form) ? form.kind : TokenKind::Invalid;
}

TokenKind Lexer::lexForeignQuoted() {
  char quote = peek();
  bool isClosed = skipToClosingQuote({quote, TokenKind::Text, readQuoteEscape});
  Diagnostic &diagnostic = diagnostics_.report(
      Diag::ForeignSpelling, tokenSpan(), vocabulary_.language,
      quote == '"' ? "constants in double quotes" : "constants in single quotes");

  const QuotedForm *other = vocabulary_.formFor(quote == '"' ? '\'' : '"');
  std::optional<std::string> constant =
      other && isClosed ? requote(tokenText(), *other) : std::nullopt;
  if (constant)
    diagnostic.help("write the " + nounFor(*other) + " like this", {{tokenSpan(), *constant}});
  else
    diagnostic.help(vocabulary_.foreignQuoteHelp);
  return TokenKind::Invalid;
}

bool Lexer::skipToClosingQuote(const QuotedForm &form) {
  bool maySpanLines = form.lowestByte <= '\n';
  ++next_;
  while (!atEnd() && (maySpanLines || peek() != '\n')) {
    bool isDoubledQuote = form.doublesQuote && peek() == form.quote && peek(1) == form.quote;
    bool isEscape = form.readEscape && peek() == '\\' && rest().size() > 1 && peek(1) != '\n';
    if (isDoubledQuote || isEscape) {
      next_ += 2;
      continue;
    }
    if (text_[next_++] == form.quote)
      return !maySpanLines || !endsInNextConstant();
  }
  return false;
}

/// Detects a missing closing quote where strings may span lines. Here the first string seems to end
/// at the opening quote of the second:
///
///     f("one);
///     f("two");
///
/// The sign is a name directly after the string. If there is one, moves back to the end of the
/// string's first line and returns true.
bool Lexer::endsInNextConstant() {
  size_t lineEnd = tokenText().find('\n');
  StringRef word = rest().take_while(isNameCharacter);
  auto isThisWord = [&](TokenKind kind) {
    return spellingOf(kind) == word;
  };
  if (lineEnd == StringRef::npos || word.empty() || llvm::any_of(vocabulary_.tokens, isThisWord))
    return false;
  next_ = start_ + lineEnd;
  return true;
}

/// A constant gets one error, so the edits for its later escapes are added to the first `error`.
void Lexer::reportEscape(const QuotedForm &form, size_t index, Diagnostic *&error) {
  StringRef escape = text_.substr(index, 1 + firstCharacter(text_.drop_front(index + 1)).bytes);
  Diagnostic later;
  later.span = spanOf(index, index + escape.size());
  Diagnostic *explained = &later;
  if (!error)
    explained = error =
        &diagnostics_.report(Diag::BadEscape, later.span, vocabulary_.language, quoted(escape));
  if (form.explainEscape)
    form.explainEscape(*explained, escape[1], tokenSpan());
  if (!later.fixes.empty() && !error->fixes.empty())
    llvm::append_range(error->fixes.front().edits, later.fixes.front().edits);
}

bool Lexer::checkContents(const QuotedForm &form) {
  size_t closingQuote = next_ - 1;
  Diagnostic *escapeError = nullptr;
  for (size_t index = start_ + 1; index < closingQuote; ++index) {
    unsigned char byte = text_[index];
    if (!escapeError && (byte < form.lowestByte || byte > form.highestByte)) {
      Diagnostic &diagnostic = reportStray(index, "in a " + nounFor(form));
      if (form.highestByte == '~')
        diagnostic.help("only the ASCII characters from the space to '~' can stand there");
      return false;
    }
    if (byte != '\\' || !form.readEscape)
      continue;

    StringRef escape = text_.slice(index, closingQuote);
    if (std::optional<Escape> known = form.readEscape(escape, form.quote)) {
      if (known->isNonstandard && !escapeError)
        diagnostics_.report(Diag::NonstandardEscape, spanOf(index, index + known->length),
                            quoted(escape.take_front(known->length)));
      index += known->length - 1;
      continue;
    }
    reportEscape(form, index, escapeError);
  }
  return !escapeError;
}

bool Lexer::checkLength(const QuotedForm &form) {
  bool isCharacter = form.kind == TokenKind::Character;
  size_t length = form.decode(tokenText()).size();
  if (isCharacter ? length == 1 : length > 0 || form.mayBeEmpty)
    return true;

  Diagnostic &diagnostic =
      diagnostics_.report(Diag::BadLiteralLength, tokenSpan(), nounFor(form),
                          isCharacter ? "one character" : "at least one character");
  const QuotedForm *string = length > 1 ? vocabulary_.formFor('"') : nullptr;
  if (std::optional<std::string> constant = string ? requote(tokenText(), *string) : std::nullopt)
    diagnostic.help("a string stands between double quotes", {{tokenSpan(), *constant}});
  else if (length > 1)
    diagnostic.help(vocabulary_.foreignQuoteHelp);
  return false;
}

} // namespace pins
