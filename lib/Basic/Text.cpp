#include "Basic/Text.h"

#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/Unicode.h"

#include <algorithm>
#include <array>
#include <optional>

using llvm::StringRef;

namespace pins {
namespace {

constexpr uint32_t ReplacementCharacter = 0xFFFD;

/// An encoding whose code units take several bytes.
struct WideEncoding {
  StringRef mark; ///< The byte-order mark.
  unsigned unitBytes;
  bool isBigEndian;
};

// The little-endian mark of UTF-32 starts with that of UTF-16, so UTF-32 is tried first.
constexpr std::array<WideEncoding, 4> WideEncodings{{{{"\xFF\xFE\0\0", 4}, 4, false},
                                                     {{"\0\0\xFE\xFF", 4}, 4, true},
                                                     {"\xFF\xFE", 2, false},
                                                     {"\xFE\xFF", 2, true}}};

std::optional<WideEncoding> detectWideEncoding(StringRef bytes) {
  for (const WideEncoding &encoding : WideEncodings)
    if (bytes.starts_with(encoding.mark))
      return encoding;

  // Without a mark, recognise UTF-16 by the zero byte in each of its first two characters.
  if (bytes.size() < 4)
    return std::nullopt;
  if (bytes[0] != 0 && bytes[1] == 0 && bytes[2] != 0 && bytes[3] == 0)
    return WideEncoding{"", 2, false};
  if (bytes[0] == 0 && bytes[1] != 0 && bytes[2] == 0 && bytes[3] != 0)
    return WideEncoding{"", 2, true};
  return std::nullopt;
}

uint32_t firstUnit(StringRef bytes, const WideEncoding &encoding) {
  if (bytes.size() < encoding.unitBytes)
    return ReplacementCharacter;
  uint32_t unit = 0;
  for (unsigned i = 0; i < encoding.unitBytes; ++i) {
    unsigned index = encoding.isBigEndian ? i : encoding.unitBytes - 1 - i;
    unit = unit << 8 | bytes.bytes_begin()[index];
  }
  return unit;
}

void appendUtf8(std::string &text, uint32_t code) {
  std::array<char, UNI_MAX_UTF8_BYTES_PER_CODE_POINT> buffer{};
  char *end = buffer.data();
  if (llvm::ConvertCodePointToUTF8(code, end))
    text.append(buffer.data(), end);
  else
    text += "\uFFFD";
}

/// Replaces each malformed character with U+FFFD. LLVM's converters would give up there, but such a
/// character in a comment must do no harm.
std::string toUtf8(StringRef bytes, const WideEncoding &encoding) {
  std::string text;
  while (!bytes.empty()) {
    uint32_t code = firstUnit(bytes, encoding);
    bytes = bytes.substr(encoding.unitBytes);
    uint32_t next = firstUnit(bytes, encoding);
    bool isSurrogatePair = (code >> 10) == (0xD800 >> 10) && (next >> 10) == (0xDC00 >> 10);
    if (isSurrogatePair) {
      code = 0x10000 + ((code - 0xD800) << 10) + (next - 0xDC00);
      bytes = bytes.substr(encoding.unitBytes);
    }
    appendUtf8(text, code);
  }
  return text;
}

} // namespace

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

std::string decodeSource(std::string bytes) {
  constexpr StringRef Utf8Mark = "\xEF\xBB\xBF";
  if (std::optional<WideEncoding> encoding = detectWideEncoding(bytes))
    bytes = toUtf8(StringRef(bytes).drop_front(encoding->mark.size()), *encoding);
  else if (StringRef(bytes).starts_with(Utf8Mark))
    bytes.erase(0, Utf8Mark.size());

  // DOS editors end a file with Ctrl-Z.
  if (StringRef(bytes).ends_with("\x1A"))
    bytes.pop_back();
  if (!StringRef(bytes).contains('\n'))
    std::ranges::replace(bytes, '\r', '\n');
  return bytes;
}

} // namespace pins
