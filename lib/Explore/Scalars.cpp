#include "Explore/Scalars.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/MathExtras.h"

#include <array>
#include <bit>
#include <charconv>

namespace pins::explore {

static std::string escape(llvm::StringRef bytes, char quote) {
  std::string text;
  for (char byte : latin1ToUtf8(bytes)) {
    auto code = static_cast<unsigned char>(byte);
    if (byte == quote || byte == '\\')
      text += {'\\', byte};
    else if (byte == '\n')
      text += "\\n";
    else if (byte == '\t')
      text += "\\t";
    else if (byte == '\0')
      text += "\\0";
    else if (code < ' ')
      text += "\\x" + llvm::toHex(llvm::ArrayRef(code));
    else
      text += byte;
  }
  return printable(text);
}

/// The shortest digits that read back as the same number.
static std::string spellReal(double real) {
  std::array<char, 32> digits{};
  std::string text(digits.data(), std::to_chars(digits.begin(), digits.end(), real).ptr);
  bool looksWhole = text.find_first_not_of("-0123456789") == std::string::npos;
  return looksWhole ? text + ".0" : text;
}

std::string spellScalar(uint64_t bits, const Type &type) {
  constexpr uint64_t AsciiCharacters = 128;
  if (type.is(TypeKind::Bool))
    return bits != 0 ? "true" : "false";
  if (type.is(TypeKind::Real))
    return spellReal(std::bit_cast<double>(bits));
  if (type.is(TypeKind::Char) && bits < AsciiCharacters)
    return "'" + escape(std::string(1, static_cast<char>(bits)), '\'') + "'";
  if (type.as<PrimitiveType>()->isSigned)
    return std::to_string(llvm::SignExtend64(bits, 8 * type.size));
  return std::to_string(bits);
}

std::string spellString(llvm::StringRef bytes) {
  return '"' + escape(bytes, '"') + '"';
}

} // namespace pins::explore
