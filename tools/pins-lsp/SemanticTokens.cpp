// Highlighting by what the lexer and the name binder know.

#include "Features.h"
#include "NameIndex.h"

#include <array>

namespace pins::lsp {
namespace {

// A colour is what the protocol calls a token type. It is sent as its index in the legend, and each
// modifier as a bit.
enum class Colour : uint8_t {
  Module,
  Type,
  Function,
  Parameter,
  Variable,
  Field,
  Keyword,
  Number,
  String,
  Comment,
};
constexpr std::array ColourNames{"namespace", "type",    "function", "parameter", "variable",
                                 "property",  "keyword", "number",   "string",    "comment"};

enum Modifier : uint8_t { Declaration = 1, ReadOnly = 2, Library = 4, Captured = 8 };
constexpr std::array ModifierNames{"declaration", "readonly", "defaultLibrary", "captured"};

Colour colourOf(const Symbol &symbol) {
  switch (symbol.kind) {
  case Symbol::Kind::Module:
    return Colour::Module;
  case Symbol::Kind::Type:
    return Colour::Type;
  case Symbol::Kind::Function:
    return Colour::Function;
  case Symbol::Kind::Parameter:
    return Colour::Parameter;
  case Symbol::Kind::Field:
    return Colour::Field;
  default:
    return Colour::Variable;
  }
}

unsigned modifiersOf(const Occurrence &name) {
  const Symbol &symbol = *name.symbol;
  const auto *variable = llvm::dyn_cast_if_present<VarDecl>(symbol.decl);
  const auto *function = llvm::dyn_cast_if_present<FunDecl>(symbol.decl);
  unsigned modifiers = 0;
  if (name.isDeclaration())
    modifiers |= Declaration;
  if (variable && variable->access == Access::ReadOnly)
    modifiers |= ReadOnly;
  if (function && function->routine)
    modifiers |= Library;
  if (symbol.isCaptured)
    modifiers |= Captured;
  return modifiers;
}

class Painter {
public:
  explicit Painter(const Analysis &analysis) : analysis_(analysis) {}

  json::Array paintDocument() && {
    const SourceFile &file = analysis_.document();
    Offset done = file.span().begin;
    for (const LexedToken &token : analysis_.tokensOf(file)) {
      // Whatever the lexer skipped, and is not space, is a comment.
      paint({done, token.span.begin}, Colour::Comment);
      paintToken(token);
      done = token.span.end;
    }
    paint({done, file.span().end}, Colour::Comment);
    return std::move(data_);
  }

private:
  void paintToken(const LexedToken &token) {
    if (token.category == "integer" || token.category == "real")
      return paint(token.span, Colour::Number);
    if (token.category == "character" || token.category == "string")
      return paint(token.span, Colour::String);
    if (token.category == "keyword")
      return paint(token.span, Colour::Keyword);
    const Occurrence *name = analysis_.names().at(token.span.begin);
    if (name && name->span == token.span)
      paint(token.span, colourOf(*name->symbol), modifiersOf(*name));
  }

  /// Goes line by line, since editors take no token that spans lines.
  void paint(Span span, Colour colour, unsigned modifiers = 0) {
    while (span.begin < span.end) {
      llvm::StringRef rest = analysis_.textOf(span).ltrim();
      if (rest.empty())
        return;
      Offset begin = span.end - static_cast<Offset>(rest.size());
      Offset end = begin + static_cast<Offset>(rest.substr(0, rest.find_first_of("\r\n")).size());
      append(analysis_.rangeOf({begin, end}), colour, modifiers);
      span.begin = end;
    }
  }

  /// The protocol encodes a token as five numbers: its line and column relative to the previous
  /// token, its length, its type and its modifiers.
  void append(protocol::Range range, Colour colour, unsigned modifiers) {
    auto [line, column] = range.start;
    data_.push_back(line - previous_.line);
    data_.push_back(line == previous_.line ? column - previous_.character : column);
    data_.push_back(range.end.character - column);
    data_.push_back(static_cast<int>(colour));
    data_.push_back(modifiers);
    previous_ = range.start;
  }

  const Analysis &analysis_;
  json::Array data_;
  protocol::Position previous_;
};

} // namespace

json::Value semanticTokenLegend() {
  return json::Object{{"tokenTypes", json::Array(ColourNames)},
                      {"tokenModifiers", json::Array(ModifierNames)}};
}

json::Value semanticTokens(const Analysis &analysis) {
  return json::Object{{"data", Painter(analysis).paintDocument()}};
}

} // namespace pins::lsp
