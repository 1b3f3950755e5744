// The description of PINS'23, and its tokens.

#include "Languages/Pins23/Pins23.h"

namespace pins::pins23 {

constexpr auto Extensions = std::to_array<llvm::StringRef>({".pins", ".pins23", ".pns"});

Vocabulary vocabulary(bool /*pedantic*/) {
  using enum TokenKind;
  return {.language = language.name,
          .tokens = {KwArr,      KwElse,      KwFor,        KwFun,     KwIf,         KwThen,
                     KwTyp,      KwVar,       KwWhere,      KwWhile,   KwLogical,    KwInteger,
                     KwString,   KwTrue,      KwFalse,      Plus,      Minus,        Star,
                     Slash,      Percent,     Ampersand,    Bar,       Bang,         EqualEqual,
                     BangEqual,  Less,        Greater,      LessEqual, GreaterEqual, LeftParen,
                     RightParen, LeftBracket, RightBracket, LeftBrace, RightBrace,   Colon,
                     Semicolon,  Dot,         Comma,        Equal},
          .returnEndsComment = true,
          .quotedForms = {{.quote = '\'', .kind = Text, .doublesQuote = true}},
          .tabs = {.width = 4, .hasStops = false},
          .foreignSpellings = {{"&&", Ampersand},
                               {"||", Bar},
                               {"<>", BangEqual},
                               {":=", Equal},
                               {"//", None},
                               {"/*", None}},
          .foreignQuoteHelp = "a string stands between single quotes, and '' in it is one quote"};
}

static void reportMissingEntry(const CheckerInput &input) {
  input.diagnostics.report(Diag::NothingToRun, Span::at(input.sources.files().front().span().begin))
      .help("declare it at the top level, as in: fun main(x : integer) : integer = print_int(42)");
}

constinit const Language language{.id = "pins23",
                                  .name = "PINS'23",
                                  .extensions = Extensions,
                                  .vocabulary = vocabulary,
                                  .parse = parse,
                                  .bindNames = bindNames,
                                  .check = check,
                                  .reportMissingEntry = reportMissingEntry};

} // namespace pins::pins23
