#include "Syntax/Token.h"

#include "llvm/ADT/StringExtras.h"

namespace pins {

llvm::StringRef spellingOf(TokenKind kind) {
  switch (kind) {
#define TOKEN(Name, Spelling)                                                                      \
  case TokenKind::Name:                                                                            \
    return Spelling;
#include "Syntax/Tokens.def"
  default:
    return "";
  }
}

bool isKeyword(TokenKind kind) {
  llvm::StringRef spelling = spellingOf(kind);
  return !spelling.empty() && llvm::isAlpha(spelling.front());
}

llvm::StringRef categoryOf(TokenKind kind) {
  switch (kind) {
  case TokenKind::Invalid:
    return "invalid";
  case TokenKind::Word:
    return "name";
  case TokenKind::Integer:
    return "integer";
  case TokenKind::Decimal:
    return "real";
  case TokenKind::Character:
    return "character";
  case TokenKind::Text:
    return "string";
  default:
    return isKeyword(kind) ? "keyword" : "symbol";
  }
}

} // namespace pins
