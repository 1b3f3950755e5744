// The description of PREV'25, and its tokens.

#include "Languages/Prev25/Prev25.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::prev25 {
namespace {

constexpr auto Extensions = std::to_array<llvm::StringRef>({".prev25"});

/// `\0xHH`, or a backslash before the quote or another backslash.
std::optional<Escape> readEscape(llvm::StringRef text, char quote) {
  llvm::StringRef digits = text.substr(3, 2);
  if (!text.starts_with("\\0x") || digits.size() < 2 || !llvm::all_of(digits, llvm::isHexDigit))
    return readQuoteEscape(text, quote);
  return Escape{.value = static_cast<char>(llvm::hexFromNibbles(digits[0], digits[1])),
                .length = 5,
                .isNonstandard = llvm::any_of(digits, llvm::isLower)};
}

void explainEscape(Diagnostic &diagnostic, char escaped, Span literal) {
  constexpr llvm::StringRef Letters = "ntr";
  constexpr std::array Codes{"\\0x0A", "\\0x09", "\\0x0D"};
  if (size_t index = Letters.find(escaped); index != llvm::StringRef::npos)
    diagnostic.help("write the character's code", {{diagnostic.span, Codes[index]}});
  else if (escaped == '0' && diagnostic.span.end + 1 == literal.end)
    diagnostic.help("write the character's code", {{diagnostic.span, "\\0x00"}});
  else if (escaped == '\'' || escaped == '"')
    diagnostic.help("this quote needs no backslash here", {{diagnostic.span.first(), ""}});
  else
    diagnostic.help("a character's code is written with two digits, as in \\0x0A");
}

Vocabulary vocabulary(bool /*pedantic*/) {
  using enum TokenKind;
  // The grammar has no semicolon. It is a token so that the parser can say what to write instead.
  return {.language = language.name,
          .tokens = {KwBool,     KwChar,      KwDo,         KwElse,       KwEnd,      KwFalse,
                     KwFun,      KwIf,        KwIn,         KwInt,        KwLet,      KwNull,
                     KwReturn,   KwSizeof,    KwThen,       KwTrue,       KwTyp,      KwVar,
                     KwVoid,     KwWhile,     Ampersand,    Bar,          EqualEqual, BangEqual,
                     Less,       Greater,     LessEqual,    GreaterEqual, Star,       Slash,
                     Percent,    Plus,        Minus,        Bang,         Dot,        Caret,
                     Equal,      Colon,       Comma,        LeftBrace,    RightBrace, LeftParen,
                     RightParen, LeftBracket, RightBracket, Semicolon},
          .returnEndsComment = true,
          .isAllowedInComment = [](unsigned char byte) { return byte <= 127; },
          .quotedForms = {{.quote = '\'',
                           .kind = Character,
                           .readEscape = readEscape,
                           .explainEscape = explainEscape},
                          {.quote = '"',
                           .kind = Text,
                           .readEscape = readEscape,
                           .explainEscape = explainEscape,
                           .mayBeEmpty = false}},
          .tabs = {.width = 8, .hasStops = false},
          .foreignSpellings = {{"&&", Ampersand},
                               {"||", Bar},
                               {"<>", BangEqual},
                               {":=", Equal},
                               {"@", Caret, /*neverFollowsOperand=*/true},
                               {"//", None},
                               {"/*", None}},
          .castExample = "{value : type}"};
}

void reportMissingEntry(const CheckerInput &input) {
  reportMissingMain(input, MainDeclaration);
}

} // namespace

constinit const Language language{.id = "prev25",
                                  .name = "PREV'25",
                                  .extensions = Extensions,
                                  .vocabulary = vocabulary,
                                  .parse = parse,
                                  .bindNames = bindNames,
                                  .check = check,
                                  .reportMissingEntry = reportMissingEntry};

} // namespace pins::prev25
