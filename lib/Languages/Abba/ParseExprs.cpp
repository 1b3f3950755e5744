// Expressions and designators.

#include "Basic/Edits.h"
#include "Languages/Abba/AbbaParser.h"
#include "pins/AST/Walk.h"

namespace pins::abba {

using enum TokenKind;

/// The edits that put parentheses around each run of `and` in a chain that also has `or`.
static std::vector<Edit> groupConjunctions(const BinaryExpr &last) {
  std::vector<Edit> edits;
  const Expr *operand = nullptr;
  bool isInRun = false;
  for (const BinaryExpr *link : leftSpine(last)) {
    if (!isLogical(link->op))
      continue;
    Span before = (operand ? operand : link->left)->span;
    if (isInRun != (link->op == BinaryOp::AndThen))
      edits.push_back(isInRun ? insertion(before.end, ")") : insertion(before.begin, "("));
    isInRun = link->op == BinaryOp::AndThen;
    operand = link->right;
  }
  if (isInRun)
    edits.push_back(insertion(last.span.end, ")"));
  return edits;
}

/// expr = relation { "and" relation } | relation { "or" relation }
Expr *AbbaParser::parseExpr() {
  Expr *expr = parseBinary(Disjunction);
  const auto *last = llvm::dyn_cast<BinaryExpr>(expr);
  if (!last || !isLogical(last->op))
    return expr;
  std::optional<BinaryOp> first;
  for (const BinaryExpr *link : leftSpine(*last)) {
    if (!isLogical(link->op))
      continue;
    if (first && link->op != *first) {
      complain(Diag::MixedLogic, link->operatorSpan)
          .help("to take 'and' first, as other languages do, add parentheses",
                groupConjunctions(*last));
      break;
    }
    first = link->op;
  }
  return expr;
}

/// factor = [ "+" | "-" | "not" | "&" ] primary
Expr *AbbaParser::parseOperand() {
  Index first = index();
  // Within an expression, `a<-1` means `a < -1`. The token `<-` has already been consumed as the
  // operator `<`, so its minus is applied here.
  if (first > 0 && token(first - 1).kind == LeftArrow && first - 1 != assigningArrow_ &&
      !hasFailed()) {
    Span minus = token(first - 1).span.last();
    Expr *operand = parsePrimary();
    return program_.make<UnaryExpr>(minus.through(operand->span), UnaryOp::Negate, operand);
  }
  if (accept(Plus))
    return finish<UnaryExpr>(first, UnaryOp::Plus, parsePrimary());
  if (accept(Minus))
    return finish<UnaryExpr>(first, UnaryOp::Negate, parsePrimary());
  if (accept(KwNot))
    return finish<UnaryExpr>(first, UnaryOp::Not, parsePrimary());
  if (accept(Ampersand))
    return finish<AddressOfExpr>(first, parsePrimary());
  return parsePrimary();
}

/// primary = constant | designator | call | "(" expr ")" | convert
Expr *AbbaParser::parsePrimary() {
  Index first = index();
  if (at(Word))
    return parseDesignator();
  if (at(BuiltinNames))
    return parseBuiltinCall();
  if (at(KwConvert))
    return parseConvert();
  if (at(KwUpperTrue) || at(KwUpperFalse))
    return finish<BoolLiteral>(first, advance().kind == KwUpperTrue);
  if (accept(KwNull))
    return finish<NilLiteral>(first);
  if (at(Plus) || at(Minus) || at(KwNot) || at(Ampersand))
    failExpecting("an operand").help("a second prefix operator needs parentheses, as in -(-1)");
  if (!at(LeftParen))
    return parseLiteral();

  Nesting nesting(*this);
  expect(LeftParen);
  Expr *inner = parseExpr();
  expectClosing(RightParen, first);
  return finish<ParenExpr>(first, inner);
}

/// designator = NAME { "[" exprs "]" | "." ( NAME | "val" ) }, or a call of such a name
Expr *AbbaParser::parseDesignator() {
  return parsePostfixChain(
      [this] { return parseNameExpr(); },
      [this](Index first, Expr *operand) { return parseSelector(first, operand); });
}

Expr *AbbaParser::parseSelector(Index first, Expr *operand) {
  if (llvm::isa<CallExpr>(operand)) {
    if (at(Dot) || at(LeftBracket)) {
      complain(Diag::ForeignConstruct, current().span, vocabulary_.language,
               "selecting from the result of a call")
          .help("store the result in a variable first");
      fail();
    }
    return nullptr;
  }
  if (at(LeftParen))
    return parseCall(first, operand);
  if (at(Dot) && lookAhead().kind == KwVal) {
    advance();
    advance();
    return finish<DerefExpr>(first, operand, spanFrom(index() - 2));
  }
  if (at(Dot) && BuiltinNames.contains(lookAhead().kind))
    return parseMethodCall(first, operand);
  if (at(Dot))
    return parseField(first, operand);
  if (atArrow())
    return parseArrow(first, operand, {});
  return at(LeftBracket) || (at(Comma) && openSubscripts_ == operand)
             ? parseSubscripts(first, operand)
             : nullptr;
}

/// Parses one subscript, from its `[` or its comma.
Expr *AbbaParser::parseSubscripts(Index first, Expr *operand) {
  bool followsComma = at(Comma);
  if (!followsComma && llvm::isa<IndexExpr>(operand))
    diagnostics_.report(Diag::RepeatedSubscripts, current().span);
  Nesting nesting(*this);
  accept(current().kind);
  Expr *subscript = parseExpr();
  bool isOpen = at(Comma);
  if (!isOpen && !accept(RightBracket))
    failExpecting("',' or ']' after the subscript");
  auto *element =
      finish<IndexExpr>(first, operand, subscript, /*isRangeChecked=*/true, followsComma);
  openSubscripts_ = isOpen ? element : nullptr;
  return element;
}

/// The name of a built-in routine is a keyword. It becomes a NameExpr that no declaration can hide.
Expr *AbbaParser::parseBuiltinCall() {
  Index first = index();
  const Token &keyword = advance();
  Expr *callee = program_.make<NameExpr>(keyword.span, program_.intern(text(keyword)));
  if (at(LeftParen))
    return parseCall(first, callee);
  if (at({Word, Integer, Decimal, Character, Text}) && !current().startsLine)
    return parseBareArguments(first, callee);
  if (keyword.kind != KwPrint && keyword.kind != KwPrintln)
    failExpecting("'(' after " + quote(keyword.kind))
        .help(quote(keyword.kind) + " is a built-in routine, so it cannot be a name");
  return finish<CallExpr>(first, callee, ExprList());
}

/// convert = "convert" "(" expr "," type ")"
Expr *AbbaParser::parseConvert() {
  Nesting nesting(*this);
  Index first = index();
  expect(KwConvert);
  Index opener = index();
  expect(LeftParen);
  Expr *operand = parseExpr();
  expect(Comma);
  TypeExpr *target = parseType();
  expectClosing(RightParen, opener);
  return finish<CastExpr>(first, operand, target);
}

bool AbbaParser::acceptRangeDots() {
  if (!atWord("to"))
    return accept(Ellipsis) || accept(DotDot);
  replaceCurrent(Ellipsis, "a range has '...' between its bounds");
  return true;
}

} // namespace pins::abba
