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

constexpr auto ForeignWords = std::to_array<ForeignWord>({{"and", Ampersand},
                                                          {"or", Bar},
                                                          {"not", Bang},
                                                          {"mod", Percent},
                                                          {"div", Slash},
                                                          {"function", KwFun},
                                                          {"func", KwFun},
                                                          {"fn", KwFun},
                                                          {"def", KwFun},
                                                          {"type", KwTyp},
                                                          {"typedef", KwTyp},
                                                          {"elif", KwElsif},
                                                          {"elseif", KwElsif},
                                                          {"elif", KwElse},
                                                          {"elsif", KwElse},
                                                          {"elseif", KwElse}});

} // namespace

bool Parser::atForeignElseIf() const {
  // `elif x` looks like two operands in a row. No statement starts that way, so `elif` cannot be
  // one of the program's own names here.
  constexpr TokenSet Operands{Word, Integer, KwTrue, KwFalse};
  return at(Word) && Operands.contains(lookAhead().kind) && !lookAhead().startsLine &&
         llvm::any_of(ForeignWords, [&](const ForeignWord &foreign) {
           return foreign.meant == KwElse && foreign.word == text(current());
         });
}

bool Parser::explainForeignWord(Diagnostic &error) {
  for (const Token *suspect : {&current(), &token(index() - (index() > 0 ? 1 : 0))}) {
    const auto *foreign = llvm::find_if(ForeignWords, [&](const ForeignWord &candidate) {
      return candidate.word == text(*suspect) &&
             llvm::is_contained(vocabulary_.tokens, candidate.meant);
    });
    if (suspect->kind != Word || foreign == ForeignWords.end())
      continue;
    std::string lacks = "there is no " + quoted(foreign->word);
    if (foreign->meant == KwElse)
      error.help(lacks + ": put a whole 'if' of its own after 'else'");
    else
      error.help(lacks + ": write " + quote(foreign->meant),
                 {{suspect->span, spellingOf(foreign->meant).str()}});
    return true;
  }
  return false;
}

} // namespace pins
