// Characters that start no token. Most are typographic quotes, dashes and spaces pasted from a
// document, so the lexer says which ASCII character was probably meant and goes on as if that stood
// there.

#include "Basic/Text.h"
#include "Syntax/Lexer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace pins {
namespace {

struct Lookalike {
  uint32_t first;
  uint32_t last;
  StringRef name;
  /// The ASCII text that it stands for.
  StringRef meant;
};

constexpr auto Lookalikes = std::to_array<Lookalike>({
    {0x000B, 0x000C, "a page or line break", " "},  {0x0060, 0x0060, "a backtick", "'"},
    {0x00A0, 0x00A0, "a no-break space", " "},      {0x00AB, 0x00AB, "a typographic quote", "\""},
    {0x00AD, 0x00AD, "an invisible hyphen", ""},    {0x00B4, 0x00B4, "an accent", "'"},
    {0x00BB, 0x00BB, "a typographic quote", "\""},  {0x00D7, 0x00D7, "a multiplication sign", "*"},
    {0x00F7, 0x00F7, "a division sign", "/"},       {0x02C6, 0x02C6, "an accent", "^"},
    {0x037E, 0x037E, "a Greek question mark", ";"}, {0x2000, 0x200A, "a typographic space", " "},
    {0x200B, 0x200F, "an invisible character", ""}, {0x2010, 0x2015, "a dash", "-"},
    {0x2018, 0x201B, "a typographic quote", "'"},   {0x201C, 0x201F, "a typographic quote", "\""},
    {0x2028, 0x2029, "a page or line break", " "},  {0x202F, 0x202F, "a no-break space", " "},
    {0x2060, 0x2060, "an invisible character", ""}, {0x2212, 0x2212, "a minus sign", "-"},
    {0x2217, 0x2217, "a multiplication sign", "*"}, {0x2260, 0x2260, "a mathematical sign", "!="},
    {0x2264, 0x2264, "a mathematical sign", "<="},  {0x2265, 0x2265, "a mathematical sign", ">="},
    {0x3000, 0x3000, "a wide space", " "},          {0xFEFF, 0xFEFF, "a byte-order mark", ""},
});

/// The code point of a byte that is not valid UTF-8, if it is a quote, dash or space on which the
/// Windows code pages agree; otherwise 0.
uint32_t codeInWindowsCodePage(uint32_t byte) {
  switch (byte) {
  case 0x91:
  case 0x92:
    return 0x2018 + (byte - 0x91);
  case 0x93:
  case 0x94:
    return 0x201C + (byte - 0x93);
  case 0x96:
  case 0x97:
    return 0x2013 + (byte - 0x96);
  case 0xA0:
    return byte;
  default:
    return 0;
  }
}

uint32_t codeOf(Character character) {
  return character.isValid ? character.code : codeInWindowsCodePage(character.code);
}

const Lookalike *lookalikeFor(Character character) {
  uint32_t code = codeOf(character);
  for (const Lookalike &lookalike : Lookalikes)
    if (code >= lookalike.first && code <= lookalike.last)
      return &lookalike;
  return nullptr;
}

bool isQuote(const Lookalike *lookalike) {
  return lookalike && (lookalike->meant == "'" || lookalike->meant == "\"");
}

std::string helpForStray(uint32_t code, StringRef language) {
  if (code == '.')
    return language.str() + " has no fractions and no records";
  if (code == 0x1B)
    return "it starts a terminal's colour code: copy the text again, without colours";
  return "it means nothing in " + language.str() + ": remove it";
}

std::string describe(StringRef text) {
  Character character = firstCharacter(text);
  std::string code = "U+" + llvm::utohexstr(codeOf(character), /*LowerCase=*/false, /*Width=*/4);
  if (character.code > 0xFFFF)
    code = "U+" + llvm::utohexstr(character.code);
  if (const Lookalike *lookalike = lookalikeFor(character))
    return lookalike->name.str() + " (" + code + ")";
  if (!character.isValid)
    return "the byte 0x" + llvm::utohexstr(character.code);
  StringRef bytes = text.take_front(character.bytes);
  if (printable(bytes) != bytes)
    return "the character " + code;
  return "the character " + quoted(bytes) + " (" + code + ")";
}

} // namespace

Diagnostic &Lexer::reportStray(size_t index, StringRef where) {
  StringRef text = text_.drop_front(index);
  Span span = spanOf(index, index + firstCharacter(text).bytes);
  return diagnostics_.report(Diag::StrayCharacter, span, describe(text), where);
}

void Lexer::checkCommentBytes() {
  size_t offset = tokenText().find_if_not(vocabulary_.isAllowedInComment);
  if (offset == StringRef::npos)
    return;
  StringRef text = tokenText().drop_front(offset);
  size_t index = start_ + offset;
  diagnostics_.report(Diag::CommentCharacter, spanOf(index, index + firstCharacter(text).bytes),
                      describe(text));
}

bool Lexer::atNonAsciiLetter() const {
  if (atEnd() || llvm::isASCII(peek()))
    return false;
  Character character = firstCharacter(rest());
  constexpr uint32_t FirstLetter = 0xC0;
  constexpr uint32_t FirstPunctuation = 0x2000;
  bool isLetter = character.code >= FirstLetter && character.code < FirstPunctuation;
  return (isLetter || !character.isValid) && !lookalikeFor(character);
}

/// Takes a word like `števec` as one name, so that its uses still find its declaration.
TokenKind Lexer::lexNonAsciiWord() {
  std::optional<size_t> foreignLetter;
  while (isNameCharacter(peek()) || atNonAsciiLetter()) {
    Character character = firstCharacter(rest());
    bool isKnown =
        isNameCharacter(peek()) || llvm::is_contained(vocabulary_.extraLetters, character.code);
    if (!isKnown && !foreignLetter)
      foreignLetter = next_;
    next_ += character.bytes;
  }
  if (foreignLetter && reportedWords_.insert(tokenText()).second)
    reportStray(*foreignLetter, "in a name").help("use the letters a to z, digits and '_'");
  return TokenKind::Word;
}

/// Reads a constant in typographic quotes, and reports one error for both quotes.
TokenKind Lexer::lexTypographicQuotes() {
  Character opening = firstCharacter(rest());
  std::string plain = lookalikeFor(opening)->meant.str();
  Diagnostic &diagnostic = reportStray(next_, "here");
  next_ += opening.bytes;
  if (!vocabulary_.formFor(plain.front()))
    plain = vocabulary_.quotedForms.front().quote;

  std::vector<Edit> edits{{tokenSpan(), plain}};
  while (!atEnd() && peek() != '\n') {
    Character character = firstCharacter(rest());
    bool closes = isQuote(lookalikeFor(character)) || peek() == plain.front();
    next_ += character.bytes;
    if (closes) {
      edits.push_back({spanOf(next_ - character.bytes, next_), plain});
      break;
    }
  }
  diagnostic.help("use the plain quote " + plain, std::move(edits));
  return TokenKind::Invalid;
}

TokenKind Lexer::lexStray() {
  if (peek() == '\0') {
    diagnostics_.report(Diag::NotText, spanOf(next_, next_ + 1));
    next_ = text_.size();
    return TokenKind::Invalid;
  }
  if (atNonAsciiLetter())
    return lexNonAsciiWord();
  Character character = firstCharacter(rest());
  const Lookalike *lookalike = lookalikeFor(character);
  if (isQuote(lookalike))
    return lexTypographicQuotes();

  // A run of one character, as in an indentation, is one mistake.
  Diagnostic &diagnostic = reportStray(next_, "here");
  StringRef bytes = rest().take_front(character.bytes);
  while (rest().starts_with(bytes))
    next_ += bytes.size();
  if (!lookalike) {
    diagnostic.help(helpForStray(character.code, vocabulary_.language));
    return TokenKind::Invalid;
  }

  std::vector<Edit> edits{{tokenSpan(), lookalike->meant.str()}};
  if (lookalike->meant.trim().empty()) {
    diagnostic.help(lookalike->meant.empty() ? "remove it" : "use an ordinary space", edits);
    return TokenKind::None;
  }
  // `spellings_` holds the foreign spellings too, so the sign U+2260, which stands for `!=`,
  // becomes the language's own inequality operator.
  for (const Spelling &symbol : spellings_[static_cast<unsigned char>(lookalike->meant.front())]) {
    if (symbol.text == lookalike->meant && symbol.kind != TokenKind::None) {
      StringRef meant = spellingOf(symbol.kind);
      diagnostic.help("write " + quoted(meant), {{tokenSpan(), meant.str()}});
      return symbol.kind;
    }
  }
  diagnostic.help(helpForStray(character.code, vocabulary_.language));
  return TokenKind::Invalid;
}

} // namespace pins
