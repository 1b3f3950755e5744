// Tokens and sets of their kinds.

#pragma once

#include "pins/Basic/Span.h"

#include "llvm/ADT/StringRef.h"

#include <array>
#include <initializer_list>

namespace pins {

enum class TokenKind : uint8_t {
  /// No token at all.
  None,
  EndOfFile,
  /// Text that the lexer has already reported.
  Invalid,
  Word,
  Integer,
  Decimal,
  Character,
  Text,
#define TOKEN(Name, Spelling) Name,
#include "Syntax/Tokens.def"
  Count
};

constexpr size_t TokenKindCount = static_cast<size_t>(TokenKind::Count);

/// The fixed spelling of a keyword or symbol; empty for other kinds.
llvm::StringRef spellingOf(TokenKind kind);
bool isKeyword(TokenKind kind);
/// "name", "keyword", "symbol" and so on.
llvm::StringRef categoryOf(TokenKind kind);

struct Token {
  TokenKind kind = TokenKind::None;
  /// Whether the token is the first on its line. No grammar depends on this, but error recovery
  /// uses it to guess what was meant.
  bool startsLine = false;
  Span span;
};

/// A table with an entry for each kind of token.
template <typename Value>
class TokenMap {
public:
  constexpr Value &operator[](TokenKind kind) { return values_[static_cast<size_t>(kind)]; }
  constexpr const Value &operator[](TokenKind kind) const {
    return values_[static_cast<size_t>(kind)];
  }

private:
  std::array<Value, TokenKindCount> values_{};
};

class TokenSet {
public:
  constexpr TokenSet() = default;
  constexpr TokenSet(std::initializer_list<TokenKind> kinds) {
    for (TokenKind kind : kinds)
      members_[kind] = true;
  }

  constexpr bool contains(TokenKind kind) const { return members_[kind]; }

  constexpr TokenSet with(std::initializer_list<TokenKind> kinds) const {
    TokenSet result = *this;
    for (TokenKind kind : kinds)
      result.members_[kind] = true;
    return result;
  }

private:
  TokenMap<bool> members_;
};

} // namespace pins
