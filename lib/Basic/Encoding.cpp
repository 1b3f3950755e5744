#include "Basic/Encoding.h"

#include "Basic/Text.h"

#include <algorithm>
#include <array>
#include <optional>

using llvm::StringRef;

namespace pins {
namespace {

constexpr StringRef Utf8Mark = "\xEF\xBB\xBF";
/// DOS editors end a file with Ctrl-Z.
constexpr StringRef EndMark = "\x1A";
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

void appendUnit(std::string &bytes, uint32_t unit, const WideEncoding &encoding) {
  for (unsigned i = 0; i < encoding.unitBytes; ++i) {
    unsigned index = encoding.isBigEndian ? encoding.unitBytes - 1 - i : i;
    bytes += static_cast<char>(unit >> (8 * index));
  }
}

std::string fromUtf8(StringRef text, const WideEncoding &encoding) {
  std::string bytes;
  while (!text.empty()) {
    Character character = firstCharacter(text);
    text = text.drop_front(character.bytes);
    if (character.code < 0x10000 || encoding.unitBytes == 4) {
      appendUnit(bytes, character.code, encoding);
    } else {
      appendUnit(bytes, 0xD800 + ((character.code - 0x10000) >> 10), encoding);
      appendUnit(bytes, 0xDC00 + (character.code & 0x3FF), encoding);
    }
  }
  return bytes;
}

} // namespace

std::string decodeSource(std::string bytes) {
  if (std::optional<WideEncoding> encoding = detectWideEncoding(bytes))
    bytes = toUtf8(StringRef(bytes).drop_front(encoding->mark.size()), *encoding);
  else if (StringRef(bytes).starts_with(Utf8Mark))
    bytes.erase(0, Utf8Mark.size());

  if (StringRef(bytes).ends_with(EndMark))
    bytes.pop_back();
  if (!StringRef(bytes).contains('\n'))
    std::ranges::replace(bytes, '\r', '\n');
  return bytes;
}

std::string encodeLike(StringRef original, std::string text) {
  std::optional<WideEncoding> encoding = detectWideEncoding(original);
  std::string narrow =
      encoding ? toUtf8(original.drop_front(encoding->mark.size()), *encoding) : original.str();
  if (!StringRef(narrow).contains('\n') && StringRef(narrow).contains('\r'))
    std::ranges::replace(text, '\n', '\r');
  if (narrow.ends_with(EndMark))
    text += EndMark;
  if (encoding)
    return encoding->mark.str() + fromUtf8(text, *encoding);
  return original.starts_with(Utf8Mark) ? Utf8Mark.str() + text : text;
}

} // namespace pins
