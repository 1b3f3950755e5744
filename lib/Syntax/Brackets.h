// Pairs up the brackets of a file whose brackets may not balance.

#pragma once

#include "Syntax/Token.h"

#include "llvm/ADT/ArrayRef.h"

#include <optional>
#include <vector>

namespace pins {

/// An opening token and the token that closes it. Both may be keywords, as in `while` ... `end`.
struct BracketPair {
  TokenKind open;
  TokenKind close;
};

/// Lets error recovery step over whole groups, and tell a bracket that is never closed from one
/// that is closed later. All positions are indices into the list of tokens.
class Brackets {
public:
  Brackets(llvm::ArrayRef<Token> tokens, llvm::ArrayRef<BracketPair> pairs);

  bool isOpener(size_t index) const;
  bool isCloser(size_t index) const { return isCloser_[tokens_[index].kind]; }
  std::optional<size_t> partnerOf(size_t index) const;

  /// Whether the file has more closers of this kind than openers.
  bool hasSurplusOf(TokenKind closer) const { return surplus_[closer] > 0; }

  bool hasShortageOf(TokenKind closer) const { return surplus_[closer] < 0; }

  /// The position after the token at `index` or, if it opens a closed group, after the group.
  size_t stepOver(size_t index) const;

private:
  void pairUp();

  llvm::ArrayRef<Token> tokens_;
  TokenMap<TokenKind> closerOf_;
  TokenMap<bool> isCloser_;
  /// For each kind of closer: how many the file has, minus the number of their openers.
  TokenMap<int64_t> surplus_;
  /// For each token, the index of the matching bracket, or its own index if there is none.
  std::vector<uint32_t> partners_;
};

} // namespace pins
