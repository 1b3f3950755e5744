#include "Syntax/Brackets.h"

#include <numeric>

namespace pins {

Brackets::Brackets(llvm::ArrayRef<Token> tokens, llvm::ArrayRef<BracketPair> pairs)
    : tokens_(tokens), partners_(tokens.size()) {
  for (const BracketPair &pair : pairs) {
    closerOf_[pair.open] = pair.close;
    isCloser_[pair.close] = true;
  }
  std::iota(partners_.begin(), partners_.end(), 0);
  for (size_t index = 0; index < tokens.size(); ++index) {
    ++surplus_[tokens[index].kind];
    if (isOpener(index))
      --surplus_[closerOf_[tokens[index].kind]];
  }
  pairUp();
}

bool Brackets::isOpener(size_t index) const {
  // The `if` of `end if` opens nothing.
  const Token &token = tokens_[index];
  bool followsEnd = index > 0 && tokens_[index - 1].kind == TokenKind::KwEnd && !token.startsLine;
  return closerOf_[token.kind] != TokenKind::None && !(followsEnd && isKeyword(token.kind));
}

void Brackets::pairUp() {
  // A closer that does not fit the innermost opener is either one too many, or that opener was
  // never closed. The balance of its kind over the whole file decides which.
  TokenMap<int64_t> surplus = surplus_;
  std::vector<uint32_t> open;
  // For each kind of closer, how many brackets in `open` need one.
  TokenMap<size_t> awaited;
  auto innermostCloser = [&] {
    return closerOf_[tokens_[open.back()].kind];
  };
  for (uint32_t index = 0; index < tokens_.size(); ++index) {
    TokenKind kind = tokens_[index].kind;
    if (isOpener(index)) {
      open.push_back(index);
      ++awaited[closerOf_[kind]];
    }
    if (!isCloser(index))
      continue;
    if (awaited[kind] == 0 || (innermostCloser() != kind && surplus[kind] > 0)) {
      --surplus[kind];
      continue;
    }
    for (; innermostCloser() != kind; open.pop_back())
      --awaited[innermostCloser()];
    partners_[index] = open.back();
    partners_[open.back()] = index;
    --awaited[kind];
    open.pop_back();
  }
}

std::optional<size_t> Brackets::partnerOf(size_t index) const {
  if (partners_[index] == index)
    return std::nullopt;
  return partners_[index];
}

size_t Brackets::stepOver(size_t index) const {
  return std::max<size_t>(index, partners_[index]) + 1;
}

} // namespace pins
