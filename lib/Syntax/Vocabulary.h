// The description of a language's tokens that drives the lexer.

#pragma once

#include "Syntax/Token.h"
#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

#include <optional>
#include <string>
#include <vector>

namespace pins {

struct Escape {
  char value;
  /// In bytes, with the backslash.
  unsigned length = 2;
  /// The escape has lower-case hex digits, but the language definition wants upper case.
  bool isNonstandard = false;
};

/// Reads the escape at the start of `text`, which begins with a backslash and has more after it.
using EscapeReader = std::optional<Escape> (*)(llvm::StringRef text, char quote);

/// An EscapeReader for just two escapes: a backslash before the quote, and a doubled backslash.
std::optional<Escape> readQuoteEscape(llvm::StringRef text, char quote);

/// A kind of constant that stands between quotes.
struct QuotedForm {
  char quote;
  /// Character or Text.
  TokenKind kind;
  /// Null if a backslash is an ordinary character.
  EscapeReader readEscape = nullptr;
  /// Adds help to the error about an unknown escape. `escaped` is the character after the
  /// backslash.
  void (*explainEscape)(Diagnostic &diagnostic, char escaped, Span literal) = nullptr;
  /// Whether two quotes in a row stand for one.
  bool doublesQuote = false;
  bool mayBeEmpty = true;
  /// The bytes that may stand inside. If the line feed is among them, the constant may span lines.
  unsigned char lowestByte = ' ';
  unsigned char highestByte = '~';

  /// The value of a well-formed constant, given with its quotes.
  std::string decode(llvm::StringRef literal) const;
};

struct BlockCommentForm {
  /// Empty if the language has no block comments.
  llvm::StringRef open = "";
  llvm::StringRef close = "";
  bool nests = false;
};

/// Something that people type out of habit from another language. The lexer reports it and goes
/// on as if they had written what they meant.
struct ForeignSpelling {
  llvm::StringRef text;
  /// The token that was meant, or None if `text` starts a comment in the other language.
  TokenKind meant;
  /// After an operand, `text` is not this slip. It may be made of the language's own operators.
  bool neverFollowsOperand = false;
};

struct Vocabulary {
  /// The language's name, for messages.
  llvm::StringRef language;
  /// Its keywords and symbols.
  std::vector<TokenKind> tokens;
  llvm::StringRef lineComment = "#";
  /// Whether a CR ends a line comment even in a file whose lines end in LF.
  bool returnEndsComment = false;
  /// Which bytes the definition allows in a line comment; null for all. Only --pedantic cares.
  bool (*isAllowedInComment)(unsigned char byte) = nullptr;
  BlockCommentForm blockComment = {};
  std::vector<QuotedForm> quotedForms = {};
  bool hasDecimals = false;
  bool namesStartWithLetter = false;
  /// The characters of Latin-1 beyond ASCII that are letters, also when written in UTF-8.
  std::u32string_view extraLetters = U"";
  TabRule tabs = {};
  std::vector<ForeignSpelling> foreignSpellings = {};
  /// The help for a constant in a kind of quotes that the language does not have.
  llvm::StringRef foreignQuoteHelp = "";
  /// An example of a cast, for help messages. Empty if the language has no casts.
  llvm::StringRef castExample = "";

  const QuotedForm *formFor(char quote) const;
};

} // namespace pins
