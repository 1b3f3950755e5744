// The description of abba, and its tokens.

#include "Languages/Abba/Abba.h"

namespace pins::abba {

constexpr auto Extensions = std::to_array<llvm::StringRef>({".abba", ImportFileExtension});

/// A backslash before any other byte means that byte.
static std::optional<Escape> readEscape(llvm::StringRef text, char /*quote*/) {
  constexpr llvm::StringRef Letters = "nt0r";
  constexpr std::array Codes{'\n', '\t', '\0', '\r'};
  size_t index = Letters.find(text[1]);
  return Escape{index == llvm::StringRef::npos ? text[1] : Codes[index]};
}

Vocabulary vocabulary(bool /*pedantic*/) {
  using enum TokenKind;
  return {.language = language.name,
          .tokens = {KwAnd,        KwBegin,    KwConst,      KwDiv,        KwDo,        KwElse,
                     KwElsif,      KwEnd,      KwEval,       KwExit,       KwExtern,    KwFor,
                     KwForeach,    KwFunction, KwIf,         KwImport,     KwIn,        KwInitially,
                     KwInternal,   KwIs,       KwLoop,       KwMod,        KwModule,    KwNot,
                     KwOf,         KwOr,       KwOut,        KwPointer,    KwProcedure, KwRecord,
                     KwReturn,     KwReturns,  KwThen,       KwType,       KwUses,      KwWhile,
                     KwWith,       KwBool,     KwChar,       KwFloat,      KwInt,       KwString,
                     KwVector,     KwMap,      KwStack,      KwVal,        KwNull,      KwUpperTrue,
                     KwUpperFalse, KwLen,      KwOrd,        KwChr,        KwPop,       KwIsempty,
                     KwConvert,    KwMalloc,   KwFree,       KwPrint,      KwPrintln,   KwRead,
                     KwReadln,     KwPush,     LeftArrow,    ColonEqual,   Ellipsis,    DotDot,
                     PlusPlus,     LessEqual,  GreaterEqual, Plus,         Minus,       Star,
                     Slash,        Ampersand,  Equal,        Hash,         Less,        Greater,
                     LeftParen,    RightParen, LeftBracket,  RightBracket, LeftBrace,   RightBrace,
                     Dot,          Comma,      Colon,        Semicolon},
          .lineComment = "--",
          .blockComment = {"{*", "*}"},
          .quotedForms =
              {{.quote = '\'', .kind = Character, .readEscape = readEscape, .highestByte = 255},
               {.quote = '"', .kind = Text, .readEscape = readEscape, .highestByte = 255}},
          .hasDecimals = true,
          .namesStartWithLetter = true,
          .extraLetters = U"äÄöÖ",
          .foreignSpellings = {{"==", Equal},
                               {"!=", Hash},
                               {"<>", Hash},
                               {"&&", KwAnd},
                               {"||", KwOr},
                               {"!", KwNot},
                               {"%", KwMod},
                               {"@", Ampersand, /*neverFollowsOperand=*/true},
                               {"#", None, /*neverFollowsOperand=*/true},
                               {"//", None},
                               {"/*", None}},
          .castExample = "convert(value, type)"};
}

static void reportMissingEntry(const CheckerInput &input) {
  input.diagnostics
      .report(Diag::MissingMain, Span::at(input.sources.files().front().span().begin),
              "module 'Main'")
      .help("to compile modules for other programs to import, use -c");
}

constinit const Language language{.id = "abba",
                                  .name = "abba",
                                  .extensions = Extensions,
                                  .importFileExtension = ImportFileExtension,
                                  .vocabulary = vocabulary,
                                  .parse = parse,
                                  .loadImports = loadImports,
                                  .listModules = listModules,
                                  .bindNames = bindNames,
                                  .visibility = visibilityOf,
                                  .check = check,
                                  .reportMissingEntry = reportMissingEntry};

} // namespace pins::abba
