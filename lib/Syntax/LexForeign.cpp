// The symbols and comments of other languages.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Syntax/Lexer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace pins {

using enum TokenKind;

bool Lexer::isOutOfPlace(const Spelling &spelling) const {
  static constexpr TokenSet BeforeNoOperator{Comma,  LeftParen, Equal,   ColonEqual, KwThen,
                                             KwElse, KwWhere,   KwIs,    KwBegin,    KwDo,
                                             KwLoop, LeftArrow, KwReturn};
  if (!spelling.neverFollowsOperand || result_.tokens.empty())
    return false;
  // Where declarations can follow an operand, so can an operator after their `;`.
  TokenKind previous = result_.tokens.back().kind;
  return previous == Semicolon ? llvm::is_contained(vocabulary_.tokens, KwWhere)
                               : !BeforeNoOperator.contains(previous);
}

/// The edits that turn the `/* ... */` just read into the language's own comment, if any can.
std::vector<Edit> Lexer::rewriteBlockComment() const {
  StringRef comment = tokenText();
  const BlockCommentForm &own = vocabulary_.blockComment;
  if (comment.size() < 4 || !comment.ends_with("*/"))
    return {};
  Span opener = spanOf(start_, start_ + 2);
  Span closer = spanOf(next_ - 2, next_);
  if (!own.open.empty() && !comment.contains(own.open) && !comment.contains(own.close))
    return {{opener, own.open.str()}, {closer, own.close.str()}};

  std::vector<Edit> edits{{opener, vocabulary_.lineComment.str()}};
  for (size_t end = comment.find('\n'); end != StringRef::npos; end = comment.find('\n', end + 1))
    edits.push_back(insertion(opener.begin + end + 1, vocabulary_.lineComment));
  // Code after the comment needs a line of its own.
  StringRef after = rest().ltrim(" \t\r");
  edits.push_back({closer, after.empty() || after.starts_with("\n") ? "" : "\n"});
  return edits;
}

/// Whether `text` looks like code, and not like the words of a comment.
static bool mayBeDivisor(StringRef text) {
  text = text.trim();
  StringRef afterName = text.drop_while(isNameCharacter).ltrim();
  bool startsWithTwoWords = !afterName.empty() && llvm::isAlpha(afterName.front()) &&
                            !llvm::is_contained({"then", "do", "end", "else", "loop"},
                                                afterName.take_while(isNameCharacter));
  return !text.empty() && !startsWithTwoWords;
}

TokenKind Lexer::lexForeignSpelling(const Spelling &spelling) {
  Span span = tokenSpan();
  Diagnostic &diagnostic =
      diagnostics_.report(Diag::ForeignSpelling, span, vocabulary_.language, quoted(spelling.text));
  if (spelling.kind != None) {
    StringRef meant = spellingOf(spelling.kind);
    diagnostic.help("write " + quoted(meant), {spacedReplacement(*result_.file, span, meant)});
    return spelling.kind;
  }

  std::string help = "a comment starts with " + quoted(vocabulary_.lineComment);
  // After an operand, `//` may have been meant as a division, and then real code is skipped.
  static constexpr TokenSet OperandEnds{Word, Integer, Decimal, RightParen, RightBracket, Caret};
  bool followsOperand = !atLineStart_ && OperandEnds.contains(result_.tokens.back().kind);
  bool mayDivide = false;
  if (spelling.text == "/*") {
    size_t close = text_.find("*/", next_);
    next_ = close == StringRef::npos ? text_.size() : close + 2;
    diagnostic.help(help, rewriteBlockComment());
  } else {
    skipLine();
    mayDivide = followsOperand && mayBeDivisor(tokenText().drop_front(spelling.text.size()));
    diagnostic.help(help, {{span, vocabulary_.lineComment.str()}});
    diagnostic.fixes.back().isGuess = mayDivide;
  }
  // An Invalid token keeps the parser from reporting the skipped code as missing.
  return mayDivide || (atEnd() && tokenText().contains(';')) ? Invalid : None;
}

} // namespace pins
