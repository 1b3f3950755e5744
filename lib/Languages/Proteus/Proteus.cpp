// The description of PROTEUS, and its tokens.

#include "Languages/Proteus/Proteus.h"

#include "llvm/ADT/StringExtras.h"

namespace pins::proteus {
namespace {

constexpr auto Extensions = std::to_array<llvm::StringRef>({".proteus"});

void explainEscape(Diagnostic &diagnostic, char escaped, Span literal) {
  if (escaped != 'n') {
    diagnostic.help(R"(the only escapes are \" and \\)");
    return;
  }
  bool isLast = diagnostic.span.end + 1 == literal.end;
  diagnostic.help("putString ends the line by itself, and a string may hold real line ends",
                  {{diagnostic.span, isLast ? "" : "\n"}});
}

bool isAllowedInComment(unsigned char byte) {
  return llvm::isPrint(static_cast<char>(byte)) || byte == '\t' || byte == '\r';
}

Vocabulary vocabulary(bool /*pedantic*/) {
  using enum TokenKind;
  // The grammar has no `^`. It is a token so that the parser can say what to write instead.
  return {.language = language.name,
          .tokens = {KwArr,        KwElse,     KwFor,       KwFun,      KwIf,        KwRec,
                     KwThen,       KwTyp,      KwVar,       KwWhere,    KwWhile,     KwInt,
                     KwReal,       KwBool,     KwString,    KwTrue,     KwFalse,     Plus,
                     Minus,        Star,       Slash,       Percent,    Bang,        Ampersand,
                     Bar,          EqualEqual, LessGreater, Less,       Greater,     LessEqual,
                     GreaterEqual, Equal,      LeftParen,   RightParen, LeftBracket, RightBracket,
                     LeftBrace,    RightBrace, Dot,         Comma,      Colon,       Semicolon,
                     Caret},
          .isAllowedInComment = isAllowedInComment,
          .quotedForms = {{.quote = '"',
                           .kind = Text,
                           .readEscape = readQuoteEscape,
                           .explainEscape = explainEscape,
                           .lowestByte = 1,
                           .highestByte = 255}},
          .hasDecimals = true,
          .tabs = {.width = 4, .hasStops = false},
          .foreignSpellings = {{"!=", LessGreater},
                               {"||", Bar},
                               {":=", Equal},
                               {"@", Ampersand, /*neverFollowsOperand=*/true},
                               {"//", None},
                               {"/*", None, /*neverFollowsOperand=*/true}},
          .foreignQuoteHelp = "there are no characters, and a string stands between double quotes"};
}

} // namespace

constinit const Language language{.id = "proteus",
                                  .name = "PROTEUS",
                                  .extensions = Extensions,
                                  .vocabulary = vocabulary,
                                  .parse = parse,
                                  .bindNames = bindNames,
                                  .check = check,
                                  .reportMissingEntry = nullptr};

} // namespace pins::proteus
