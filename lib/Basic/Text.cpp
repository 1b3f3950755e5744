#include "Basic/Text.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

#include <array>

using llvm::StringRef;

namespace pins {

void appendUtf8(std::string &text, uint32_t code) {
  std::array<char, UNI_MAX_UTF8_BYTES_PER_CODE_POINT> buffer{};
  char *end = buffer.data();
  if (llvm::ConvertCodePointToUTF8(code, end))
    text.append(buffer.data(), end);
  else
    text += "\uFFFD";
}

Character firstCharacter(StringRef text) {
  const llvm::UTF8 *cursor = text.bytes_begin();
  llvm::UTF32 code = 0;
  if (llvm::convertUTF8Sequence(&cursor, text.bytes_end(), &code, llvm::strictConversion) !=
      llvm::conversionOK)
    return {*text.bytes_begin(), 1, false};
  return {code, static_cast<unsigned>(cursor - text.bytes_begin()), true};
}

std::string printable(StringRef text) {
  std::string result;
  while (!text.empty()) {
    Character character = firstCharacter(text);
    bool isShown =
        character.isValid && llvm::sys::unicode::isPrintable(static_cast<int>(character.code));
    result += isShown ? text.take_front(character.bytes) : "\uFFFD";
    text = text.drop_front(character.bytes);
  }
  return result;
}

std::string printableLines(StringRef text) {
  std::string result;
  while (!text.empty()) {
    StringRef piece = text.take_front(text.find_first_of("\t\n"));
    result += printable(piece) + text.substr(piece.size(), 1).str();
    text = text.substr(piece.size() + 1);
  }
  return result;
}

std::string latin1ToUtf8(StringRef text) {
  std::string result;
  while (!text.empty()) {
    Character character = firstCharacter(text);
    appendUtf8(result, character.code);
    text = text.drop_front(character.bytes);
  }
  return result;
}

static std::string quotedUpTo(StringRef text, size_t mostBytes) {
  StringRef ellipsis = text.size() > mostBytes ? "..." : "";
  return "'" + printable(text.take_front(mostBytes)) + ellipsis.str() + "'";
}

std::string quoted(StringRef text) {
  return quotedUpTo(text, 80);
}

std::string quotedPath(StringRef path) {
  return quotedUpTo(path, 1000);
}

std::string counted(uint64_t count, StringRef noun) {
  return std::to_string(count) + " " + noun.str() + (count == 1 ? "" : "s");
}

} // namespace pins
