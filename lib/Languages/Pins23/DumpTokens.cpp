#include "Languages/Pins23/Dumps.h"

#include "Languages/Pins23/Pins23.h"

namespace pins::pins23 {
namespace {

using enum TokenKind;

constexpr auto KindNames = std::to_array<std::pair<TokenKind, llvm::StringRef>>({
    {KwLogical, "AT_LOGICAL"},
    {KwInteger, "AT_INTEGER"},
    {KwString, "AT_STRING"},
    {KwTrue, "C_LOGICAL"},
    {KwFalse, "C_LOGICAL"},
    {Integer, "C_INTEGER"},
    {Text, "C_STRING"},
    {Word, "IDENTIFIER"},
    {Plus, "OP_ADD"},
    {Minus, "OP_SUB"},
    {Star, "OP_MUL"},
    {Slash, "OP_DIV"},
    {Percent, "OP_MOD"},
    {Ampersand, "OP_AND"},
    {Bar, "OP_OR"},
    {Bang, "OP_NOT"},
    {EqualEqual, "OP_EQ"},
    {BangEqual, "OP_NEQ"},
    {Less, "OP_LT"},
    {Greater, "OP_GT"},
    {LessEqual, "OP_LEQ"},
    {GreaterEqual, "OP_GEQ"},
    {LeftParen, "OP_LPARENT"},
    {RightParen, "OP_RPARENT"},
    {LeftBracket, "OP_LBRACKET"},
    {RightBracket, "OP_RBRACKET"},
    {LeftBrace, "OP_LBRACE"},
    {RightBrace, "OP_RBRACE"},
    {Colon, "OP_COLON"},
    {Semicolon, "OP_SEMICOLON"},
    {Dot, "OP_DOT"},
    {Comma, "OP_COMMA"},
    {Equal, "OP_ASSIGN"},
});

std::string kindName(TokenKind kind) {
  for (auto [candidate, name] : KindNames)
    if (candidate == kind)
      return name.str();
  return "KW_" + spellingOf(kind).upper();
}

} // namespace

std::string formatSpan(Span span, const SourceFile &file) {
  if (!span.isValid())
    return "[0:0]";
  Position begin = file.position(span.begin);
  Position end = file.position(span.end);
  return llvm::formatv("[{0}:{1}-{2}:{3}]", begin.line, begin.column, end.line, end.column);
}

std::string dumpTokens(SourceFile &file, DiagnosticEngine &diagnostics) {
  Vocabulary plain = vocabulary(/*pedantic=*/false);
  plain.foreignSpellings.clear();
  file.setTabRule(plain.tabs);
  TokenizedFile tokenized = tokenize(file, plain, diagnostics);

  std::string dump;
  for (const Token &token : llvm::drop_end(tokenized.tokens)) {
    llvm::StringRef text = file.text(token.span);
    dump += formatSpan(token.span, file) + " " + kindName(token.kind) + ":";
    dump += token.kind == Text ? plain.quotedForms.front().decode(text) : text.str();
    dump += '\n';
  }
  return dump + "EOF:$\n";
}

} // namespace pins::pins23
