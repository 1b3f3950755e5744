// Helpers for bytes that are usually, but not always, UTF-8.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <cstdint>
#include <string>

namespace pins {

struct Character {
  /// The code point, or the byte itself if it starts no UTF-8 sequence.
  uint32_t code;
  unsigned bytes;
  bool isValid;
};

/// Reads the first character of `text`, which must not be empty.
Character firstCharacter(llvm::StringRef text);

/// Appends U+FFFD if `code` is no code point.
void appendUtf8(std::string &text, uint32_t code);

inline bool isContinuationByte(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// Returns `text` with everything that a terminal would not show as text replaced by U+FFFD.
std::string printable(llvm::StringRef text);

/// Like `printable`, but keeps tabs and line ends, for showing what a program has written.
std::string printableLines(llvm::StringRef text);

/// Returns `text` in UTF-8. A byte that is not part of a valid UTF-8 sequence is read as Latin-1.
std::string latin1ToUtf8(llvm::StringRef text);

/// Returns printable `text` in single quotes, shortened if it would swamp a message.
std::string quoted(llvm::StringRef text);

/// Like `quoted`, but keeps all of a path of any reasonable length.
std::string quotedPath(llvm::StringRef path);

/// Returns "1 argument", "2 arguments" and so on.
std::string counted(uint64_t count, llvm::StringRef noun);

} // namespace pins
