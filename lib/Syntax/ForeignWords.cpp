// Keywords of other languages, which lex as names and show up as syntax errors.

#include "Basic/Text.h"
#include "Syntax/Parser.h"

namespace pins {
namespace {

struct ForeignWord {
  llvm::StringRef word;
  TokenKind meant;
};

using enum TokenKind;

/// A word means the first of its tokens that the language has.
constexpr auto ForeignWords = std::to_array<ForeignWord>(
    {{"and", KwAnd},    {"and", Ampersand}, {"or", KwOr},         {"or", Bar},
     {"not", KwNot},    {"not", Bang},      {"mod", KwMod},       {"mod", Percent},
     {"div", KwDiv},    {"div", Slash},     {"function", KwFun},  {"func", KwFun},
     {"fn", KwFun},     {"def", KwFun},     {"type", KwTyp},      {"let", KwVar},
     {"const", KwVar},  {"elif", KwElsif},  {"elseif", KwElsif},  {"elif", KwElse},
     {"elsif", KwElse}, {"elseif", KwElse}, {"array", KwArr},     {"array", KwVector},
     {"record", KwRec}, {"struct", KwRec},  {"struct", KwRecord}, {"program", KwModule}});

/// A name is never followed by one of these in a correct program.
constexpr TokenSet Operands{Word,   Integer, Decimal, Character, Text,        KwTrue,       KwFalse,
                            KwNone, KwNil,   KwNew,   Bang,      KwUpperTrue, KwUpperFalse, KwNot};

} // namespace

TokenKind Parser::meaningOfForeignWord(Index index) const {
  if (token(index).kind != Word)
    return None;
  for (auto [word, meant] : ForeignWords)
    if (word.equals_insensitive(text(token(index))) &&
        llvm::is_contained(vocabulary_.tokens, meant))
      return meant;
  return None;
}

void Parser::reportForeignWord() {
  llvm::StringRef meant = spellingOf(meaningOfForeignWord(index()));
  reportSlip(Diag::ForeignSpelling, current().span, vocabulary_.language, quoted(text(current())))
      .help("write " + quoted(meant), {{current().span, meant.str()}});
}

bool Parser::atWordBeforeOperand(llvm::StringRef word) const {
  return at(Word) && Operands.contains(lookAhead().kind) && !lookAhead().startsLine && atWord(word);
}

bool Parser::isForeignElseIf(Index index) {
  if (token(index).kind != Word || !text(token(index)).starts_with("el"))
    return false;
  TokenKind meant = meaningOfForeignWord(index);
  if ((meant != KwElse && meant != KwElsif) || token(index + 1).startsLine)
    return false;
  if (token(index + 1).kind != LeftParen)
    return Operands.contains(token(index + 1).kind);
  // `elif (x)` could be a call, but not in front of these.
  constexpr TokenSet AfterCondition{KwThen, LeftBrace, Colon};
  return AfterCondition.contains(token(brackets().stepOver(index + 1)).kind);
}

bool Parser::explainForeignWord(Diagnostic &error) {
  for (Index suspect : {index(), index() - (index() > 0 ? 1 : 0)}) {
    TokenKind meant = meaningOfForeignWord(suspect);
    if (meant == None)
      continue;
    std::string lacks = "there is no " + quoted(text(token(suspect)));
    if (meant == KwElse)
      error.help(lacks + ": put a whole 'if' of its own after 'else'");
    else
      error.guess(lacks + ": write " + quote(meant),
                  {{token(suspect).span, spellingOf(meant).str()}});
    return true;
  }
  return false;
}

} // namespace pins
