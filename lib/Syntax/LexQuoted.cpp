// Character and string constants. Each faulty one gets one error and becomes an Invalid token.

#include "Basic/Text.h"
#include "Syntax/Lexer.h"

using llvm::StringRef;

namespace pins {

static std::string nounFor(const QuotedForm &form) {
  return categoryOf(form.kind).str() + " constant";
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

  // Offer the language's own quotes, if they can hold this text as it is.
  StringRef contents = tokenText().drop_front().drop_back(isClosed ? 1 : 0);
  const QuotedForm *other = vocabulary_.formFor(quote == '"' ? '\'' : '"');
  if (other && isClosed && contents.find_first_of("\\'\"") == StringRef::npos &&
      (other->kind == TokenKind::Text || contents.size() == 1))
    diagnostic.help("write the " + nounFor(*other) + " like this",
                    {{tokenSpan(), other->quote + contents.str() + other->quote}});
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

bool Lexer::checkContents(const QuotedForm &form) {
  size_t closingQuote = next_ - 1;
  for (size_t index = start_ + 1; index < closingQuote; ++index) {
    unsigned char byte = text_[index];
    if (byte < form.lowestByte || byte > form.highestByte) {
      Diagnostic &diagnostic = reportStray(index, "in a " + nounFor(form));
      if (form.highestByte == '~')
        diagnostic.help("only the ASCII characters from the space to '~' can stand there");
      return false;
    }
    if (byte != '\\' || !form.readEscape)
      continue;

    StringRef escape = text_.slice(index, closingQuote);
    if (std::optional<Escape> known = form.readEscape(escape, form.quote)) {
      if (known->isNonstandard)
        diagnostics_.report(Diag::NonstandardEscape, spanOf(index, index + known->length),
                            quoted(escape.take_front(known->length)));
      index += known->length - 1;
      continue;
    }
    escape = escape.take_front(1 + firstCharacter(escape.drop_front()).bytes);
    Diagnostic &diagnostic =
        diagnostics_.report(Diag::BadEscape, spanOf(index, index + escape.size()),
                            vocabulary_.language, quoted(escape));
    if (form.explainEscape)
      form.explainEscape(diagnostic, escape[1], tokenSpan());
    return false;
  }
  return true;
}

bool Lexer::checkLength(const QuotedForm &form) {
  bool isCharacter = form.kind == TokenKind::Character;
  size_t length = form.decode(tokenText()).size();
  if (isCharacter ? length == 1 : length > 0 || form.mayBeEmpty)
    return true;

  Diagnostic &diagnostic =
      diagnostics_.report(Diag::BadLiteralLength, tokenSpan(), nounFor(form),
                          isCharacter ? "one character" : "at least one character");
  if (length > 1 && vocabulary_.formFor('"'))
    diagnostic.help("a string stands between double quotes");
  else if (length > 1)
    diagnostic.help(vocabulary_.foreignQuoteHelp);
  return false;
}

} // namespace pins
