// The tokens and comments of PINS'21.

#include "Languages/Pins21/Pins21.h"

#include "llvm/ADT/STLExtras.h"

namespace pins::pins21 {

using enum TokenKind;

static void explainEscape(Diagnostic &diagnostic, char escaped, Span literal) {
  constexpr llvm::StringRef Letters = "nt0r";
  constexpr std::array Casts{"(10 : char)", "(9 : char)", "(0 : char)", "(13 : char)"};
  constexpr size_t BytesOfEscapedCharacter = 4;
  size_t index = Letters.find(escaped);
  if (index != llvm::StringRef::npos && literal.size() == BytesOfEscapedCharacter)
    diagnostic.help("cast the character's code instead", {{literal, Casts[index]}});
  else
    diagnostic.help(R"(the only escapes are '\'' and '\\')");
}

Vocabulary vocabulary(bool pedantic) {
  return {.language = language.name,
          .tokens = {KwChar,     KwDel,     KwDo,       KwElse,      KwEnd,        KwFun,
                     KwIf,       KwInt,     KwNew,      KwNil,       KwNone,       KwThen,
                     KwTyp,      KwVar,     KwVoid,     KwWhere,     KwWhile,      LeftParen,
                     RightParen, LeftBrace, RightBrace, LeftBracket, RightBracket, Comma,
                     Colon,      Semicolon, Ampersand,  Bar,         Bang,         EqualEqual,
                     BangEqual,  Less,      Greater,    LessEqual,   GreaterEqual, Star,
                     Slash,      Percent,   Plus,       Minus,       Caret,        Equal},
          .blockComment =
              pedantic ? BlockCommentForm{} : BlockCommentForm{"#{", "}#", /*nests=*/true},
          .quotedForms = {{.quote = '\'',
                           .kind = Character,
                           .readEscape = readQuoteEscape,
                           .explainEscape = explainEscape}},
          .foreignSpellings = {{"&&", Ampersand},
                               {"||", Bar},
                               {"<>", BangEqual},
                               {":=", Equal},
                               {"@", Caret, /*neverFollowsOperand=*/true},
                               {"//", None},
                               {"/*", None}},
          .foreignQuoteHelp =
              "there are no strings: write text one character at a time, as in putChar('a');",
          .castExample = "(value : type)"};
}

void explainBlockComments(const CheckerInput &input) {
  DiagnosticEngine ignored;
  std::vector<Span> comments =
      tokenize(input.sources.files().front(), vocabulary(/*pedantic=*/false), ignored)
          .blockComments;

  std::vector<Diagnostic *> firstErrors(comments.size());
  for (Diagnostic &error : input.diagnostics.reported()) {
    // A missing token is reported with an empty span, at the end of the token before it. Looking
    // one byte further attributes that error to a comment that follows after a space.
    Offset place = error.span.begin + (error.span.size() == 0 ? 1 : 0);
    auto comment = llvm::partition_point(comments, [&](Span span) { return span.end <= place; });
    if (error.severity != Severity::Error || comment == comments.end() || place < comment->begin)
      continue;
    Diagnostic *&first = firstErrors[comment - comments.begin()];
    if (!first || place < first->span.begin)
      first = &error;
  }

  for (auto [comment, error] : llvm::zip(comments, firstErrors))
    if (error)
      error->note({comment.begin, comment.begin + 2},
                  "with --pedantic there are no block comments: this one ends with its line");
}

} // namespace pins::pins21
