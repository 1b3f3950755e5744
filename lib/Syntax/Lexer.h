// One lexer for all languages, driven by a Vocabulary.

#pragma once

#include "Syntax/BlockComments.h"
#include "Syntax/Token.h"
#include "Syntax/Vocabulary.h"

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringSet.h"

#include <array>
#include <optional>
#include <vector>

namespace pins {

struct TokenizedFile {
  const SourceFile *file = nullptr;
  /// The last one is EndOfFile.
  std::vector<Token> tokens;
  std::vector<Span> blockComments;
};

class Lexer {
public:
  Lexer(const SourceFile &file, const Vocabulary &vocabulary, DiagnosticEngine &diagnostics);

  TokenizedFile tokenize() &&;

private:
  /// A keyword, a symbol or a foreign spelling.
  struct Spelling {
    llvm::StringRef text;
    TokenKind kind;
    bool isForeign;
    bool neverFollowsOperand = false;
  };

  // Each of these consumes text and returns the kind of token, or None for space and comments.
  TokenKind lexNext();
  TokenKind lexWord();
  TokenKind lexNumber();
  TokenKind lexSymbolOrComment();
  bool skipComment();
  void skipLine();
  void skipDigits();

  // LexForeign.cpp
  bool isOutOfPlace(const Spelling &spelling) const;
  TokenKind lexForeignSpelling(const Spelling &spelling);
  std::vector<Edit> rewriteBlockComment() const;

  // LexQuoted.cpp
  TokenKind lexQuoted(const QuotedForm &form);
  TokenKind lexForeignQuoted();
  bool skipToClosingQuote(const QuotedForm &form);
  bool endsInNextConstant();
  bool checkContents(const QuotedForm &form);
  void reportEscape(const QuotedForm &form, size_t index, Diagnostic *&error);
  bool checkLength(const QuotedForm &form);

  // LexStray.cpp
  TokenKind lexStray();
  TokenKind lexTypographicQuotes();
  TokenKind lexNonAsciiWord();
  bool atNonAsciiLetter() const;
  void checkCommentBytes();
  Diagnostic &reportStray(size_t index, llvm::StringRef where);

  /// The zero byte after the text stops every scan, so looking ahead needs no test.
  char peek(size_t ahead = 0) const { return *(text_.begin() + next_ + ahead); }
  bool atEnd() const { return next_ >= text_.size(); }
  llvm::StringRef rest() const { return text_.substr(next_); }
  llvm::StringRef tokenText() const { return text_.slice(start_, next_); }
  Span spanOf(size_t begin, size_t end) const {
    return {base_ + static_cast<Offset>(begin), base_ + static_cast<Offset>(end)};
  }
  Span tokenSpan() const { return spanOf(start_, next_); }

  const Vocabulary &vocabulary_;
  DiagnosticEngine &diagnostics_;
  llvm::StringRef text_;
  Offset base_;
  /// The token being read lies from `start_` up to `next_`.
  size_t start_ = 0;
  size_t next_ = 0;
  bool atLineStart_ = true;
  /// The keywords, symbols and foreign spellings, indexed by their first byte, longest first.
  std::array<llvm::SmallVector<Spelling, 0>, 256> spellings_;
  std::optional<BlockComments> blockComments_;
  /// The malformed names that were already reported, so that each gets only one error.
  llvm::StringSet<> reportedWords_;
  TokenizedFile result_;
};

TokenizedFile tokenize(const SourceFile &file, const Vocabulary &vocabulary,
                       DiagnosticEngine &diagnostics);

inline bool isNameCharacter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

} // namespace pins
