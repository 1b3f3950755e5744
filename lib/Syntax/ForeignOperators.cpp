// Operators that people bring from C, Java and Python. Each is parsed as what it means there, and
// reported with the edits that say the same in this language.

#include "Basic/Edits.h"
#include "Basic/Text.h"
#include "Syntax/Parser.h"

#include "llvm/ADT/Sequence.h"

namespace pins {

using enum TokenKind;

constexpr TokenSet CastTypes{KwInt, KwChar, KwBool, KwFloat, KwString};

Diagnostic &Parser::reportForeign(Span span, const llvm::Twine &what) {
  return reportSlip(Diag::ForeignConstruct, span, vocabulary_.language, what.str());
}

std::string Parser::mendedText(Span span, size_t errorsBefore) {
  return applyEdits(file_, span, certainEdits(diagnostics_.reported().drop_front(errorsBefore)));
}

Expr *Parser::parseAnyOperand() {
  Expr *foreign = parseForeignOperand();
  return foreign ? foreign : parseOperand();
}

/// Returns null, having consumed nothing, unless the operand starts as in another language.
Expr *Parser::parseForeignOperand() {
  switch (kind()) {
  case Word:
    return atForeignNot() ? parseForeignNot() : nullptr;
  case Star:
  case Ampersand: {
    // In `a ** b`, a power is meant.
    bool isPower = index() > 1 && token(index() - 1).kind == Star &&
                   previousEnd() == current().span.begin &&
                   categoryOf(token(index() - 2).kind) != "symbol";
    // In `a + * b`, an operand is missing.
    bool touchesOperand = lookAhead().span.begin == current().span.end;
    bool isPointerOperator = !grammar_.pointerHelp.empty() && touchesOperand && !isPower;
    return isPointerOperator ? parseForeignPointerOperator() : nullptr;
  }
  case LeftParen:
    return CastTypes.contains(lookAhead().kind) && lookAhead(2).kind == RightParen
               ? parseForeignCast()
               : nullptr;
  default:
    return at(CastTypes) && lookAhead().kind == LeftParen ? parseForeignCast() : nullptr;
  }
}

/// `not (x)` is a call if the program declares that name anywhere.
bool Parser::atForeignNot() {
  if (lookAhead().kind != LeftParen || !atWord("not"))
    return atWordBeforeOperand("not");
  auto declaresNot = [this](Index at) {
    return text(token(at)) == "not" && (token(at + 1).kind == Colon || token(at - 1).kind == KwFun);
  };
  if (!declaresNot_)
    declaresNot_ = llvm::any_of(llvm::seq<Index>(1, tokens_.size()), declaresNot);
  return !*declaresNot_;
}

/// Python's `not` binds less tightly than a comparison, and `!` more tightly.
Expr *Parser::parseForeignNot() {
  Nesting nesting(*this);
  Index first = index();
  Span word = advance().span;
  Expr *operand = parseBinary(Comparison);
  bool needsParens = llvm::isa<BinaryExpr>(operand);
  std::vector<Edit> edits{{{word.begin, operand->span.begin}, needsParens ? "!(" : "!"}};
  if (needsParens)
    edits.push_back(insertion(operand->span.end, ")"));
  reportSlip(Diag::ForeignSpelling, word, vocabulary_.language, "'not'").help("write '!'", edits);
  return finish<UnaryExpr>(first, UnaryOp::Not, operand);
}

/// `*p` or `&x`, in a language that writes `p^` and `^x`.
Expr *Parser::parseForeignPointerOperator() {
  Index first = index();
  Token symbol = current();
  Expr *operand = parsePrefixOperand();
  Diagnostic &error = reportForeign(symbol.span, "prefix " + quote(symbol.kind));
  if (operand->span.size() == 0)
    error.help(grammar_.pointerHelp);
  else if (symbol.kind == Ampersand)
    error.help(grammar_.pointerHelp, {{symbol.span, "^"}});
  else
    error.help(grammar_.pointerHelp, {{symbol.span, ""}, insertion(operand->span.end, "^")});
  if (symbol.kind == Ampersand)
    return finish<AddressOfExpr>(first, operand);
  return finish<DerefExpr>(first, operand, symbol.span);
}

/// `(int) x` or `int(x)`.
Expr *Parser::parseForeignCast() {
  if (vocabulary_.castExample.empty())
    return nullptr;
  Nesting nesting(*this);
  Index first = index();
  bool isLikeCall = !accept(LeftParen);
  llvm::StringRef type = text(advance());
  advance();
  Span opening{token(first).span.begin, current().span.begin};
  std::array operand{isLikeCall ? parseExpr() : parseAnyOperand()};
  Offset end = previousEnd();
  if (isLikeCall)
    expectClosing(RightParen, first + 1);

  auto [before, rest] = vocabulary_.castExample.split("value");
  auto [between, after] = rest.split("type");
  reportForeign(token(first).span, "casts of this form")
      .help("a cast is written " + vocabulary_.castExample,
            {{opening, before.str()}, {{end, previousEnd()}, (between + type + after).str()}});
  return finish<ErrorExpr>(first, program_.save(operand));
}

Expr *Parser::parseUpToUpdate() {
  updatedOperand_ = index();
  return parseBinary(Disjunction);
}

bool Parser::atUpdate() const {
  // `i ++ x` adds `+x`, so `++` is an update only at the end of a statement.
  static constexpr TokenSet AfterStatement{
      Semicolon, Comma,    RightParen, RightBrace, EndOfFile, KwEnd, KwElse, KwIf,
      KwWhile,   KwReturn, KwLet,      KwFor,      KwFun,     KwVar, KwTyp,  KwIn};
  const BinaryOperator &binary = operators_[kind()];
  if (binary.precedence == 0 || isComparison(binary.op))
    return false;
  if (at(PlusPlus) && AfterStatement.contains(lookAhead().kind))
    return true;
  bool isDoubled = (at(Plus) || at(Minus)) && lookAhead().kind == kind();
  return touchesNext() &&
         (lookAhead().kind == Equal || (isDoubled && AfterStatement.contains(lookAhead(2).kind)));
}

Expr *Parser::parseUpdate(Index first, Expr *target, TypeNotation::Around around) {
  Index symbol = index();
  BinaryOperator binary = operators_[advance().kind];
  bool hasValue = at(Equal);
  if (hasValue || binary.token != PlusPlus)
    advance();
  Span written = spanFrom(symbol);
  llvm::SmallVector<Expr *> parts{target};
  if (hasValue)
    parts.push_back(parseExpr());

  TokenKind meant = binary.token == PlusPlus && !hasValue ? Plus : binary.token;
  std::string start = (" " + spellingOf(grammar_.assignment) + " " + file_.text(target->span) +
                       " " + spellingOf(meant) + " ")
                          .str();
  std::vector<Edit> edits = surround(spanFrom(first), around.before, around.after);
  const auto *value = llvm::dyn_cast<BinaryExpr>(parts.back());
  if (!hasValue) {
    edits.push_back({{target->span.end, written.end}, start + "1"});
  } else {
    edits.push_back({{target->span.end, parts.back()->span.begin}, start + (value ? "(" : "")});
    if (value)
      edits.insert(edits.begin(), insertion(value->span.end, ")"));
  }
  Diagnostic &error = reportForeign(spanFrom(first), quoted(file_.text(written)));
  error.help("name the variable on both sides of an assignment", edits);
  // A call in the target would be made twice.
  error.fixes.back().isGuess = file_.text(target->span).ltrim("(*").contains('(');
  return finish<ErrorExpr>(first, program_.save(parts));
}

Expr *Parser::parseArrow(Index first, Expr *pointer, TypeNotation::Around follow) {
  Span arrow = current().span.through(lookAhead().span);
  advance();
  advance();
  std::vector<Edit> edits = surround(pointer->span, follow.before, "");
  edits.push_back({arrow, follow.after.str() + "."});
  reportSlip(Diag::ForeignSpelling, arrow, vocabulary_.language, "'->'")
      .help("a field behind a pointer is written " + follow.before + "p" + follow.after + ".field",
            edits);
  Expr *record = follow.after.empty() ? pointer : finish<DerefExpr>(first, pointer, arrow);
  Name name = parseName("a field");
  return finish<FieldExpr>(first, record, name);
}

} // namespace pins
