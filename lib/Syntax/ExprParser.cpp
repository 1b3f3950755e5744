// Expressions: precedence climbing, postfix chains, literals, and the limits on their depth.

#include "Basic/Edits.h"
#include "Basic/Limits.h"
#include "Basic/Text.h"
#include "Syntax/Parser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

#include <limits>

namespace pins {

using enum TokenKind;

Parser::Parser(const ParserInput &input, const Grammar &grammar)
    : TokenCursor(input.tokens, grammar.brackets, input.diagnostics), vocabulary_(input.vocabulary),
      grammar_(grammar), program_(input.program) {
  for (const BinaryOperator &binary : grammar.operators)
    operators_[binary.token] = binary;
}

void Parser::abandonDeclaration() {
  abandoned_ = true;
  fail();
}

void Parser::reachDepth(unsigned depth) {
  deepest_ = std::max(deepest_, depth);
  if (depth <= limits::NestingDepth || hasFailed())
    return;
  diagnostics_.report(Diag::NestingTooDeep, current().span, "this code");
  abandonDeclaration();
}

BinaryOperator Parser::currentOperator() {
  if (inCondition_ && at(Equal) && operators_[Equal].precedence == 0)
    return operators_[EqualEqual];
  // A name after an operand may be another language's operator, unless it is assigned to.
  if (at(Word) && lookAhead().kind != grammar_.assignment)
    return operators_[meaningOfForeignWord(index())];
  return operators_[kind()];
}

/// Precedence climbing. A right operand takes only operators that bind more tightly, so those of
/// one level are left to this loop, and group to the left.
Expr *Parser::parseBinary(unsigned loosest) {
  Index first = index();
  bool mayBeUpdated = updatedOperand_ == first;
  Expr *left = parseAnyOperand();
  if (mayBeUpdated && atUpdate())
    return left;
  bool afterComparison = false;
  for (unsigned terms = 2; currentOperator().precedence >= loosest; ++terms) {
    BinaryOperator binary = currentOperator();
    Span operatorSpan = current().span;
    if (terms > limits::ChainTerms) {
      diagnostics_.report(Diag::ChainTooLong, operatorSpan);
      abandonDeclaration();
      break;
    }
    if (afterComparison && isComparison(binary.op)) {
      failOnChainedComparison(*llvm::cast<BinaryExpr>(left), binary.op);
      break;
    }
    if (at(Word))
      reportForeignWord();
    else if (kind() != binary.token)
      operatorSpan = repairAssignmentInCondition();

    advance();
    Expr *right = parseBinary(binary.precedence + 1);
    left = finish<BinaryExpr>(first, binary.op, operatorSpan, left, right);
    afterComparison = isComparison(binary.op);
  }
  return left;
}

void Parser::failOnChainedComparison(const BinaryExpr &before, BinaryOp op) {
  llvm::StringRef both = operators_[KwAnd].precedence ? "and" : "&";
  Span middle = before.right->span;
  Diagnostic &error = complain(Diag::ChainedComparison, current().span);
  error.help("compare twice and join the results, as for a < b and b < c",
             {insertion(middle.end, " " + both + " " + file_.text(middle))});
  // `a < b == c` may be meant as in C, and a call in the middle would be made twice.
  auto isOrdering = [](BinaryOp comparison) {
    return comparison != BinaryOp::Equal && comparison != BinaryOp::NotEqual;
  };
  error.fixes.back().isGuess =
      !isOrdering(before.op) || !isOrdering(op) || file_.text(middle).contains('(');
  fail();
}

/// Reports `=`, `=<` or `=>` in a condition. Leaves the cursor at the operator's last token, and
/// returns the span of the whole operator.
Span Parser::repairAssignmentInCondition() {
  Span equal = current().span;
  bool isReversed = (lookAhead().kind == Less || lookAhead().kind == Greater) &&
                    lookAhead().span.begin == equal.end;
  if (!isReversed) {
    complain(Diag::AssignmentAsCondition, equal)
        .help("write '==' to test for equality", {{equal, "=="}});
    return equal;
  }
  Span both = equal.through(lookAhead().span);
  std::string meant = text(lookAhead()).str() + "=";
  complain(Diag::ForeignSpelling, both, vocabulary_.language, quoted(file_.text(both)))
      .help("write " + quoted(meant), {{both, meant}});
  advance();
  return both;
}

Expr *Parser::parseCondition() {
  llvm::SaveAndRestore inCondition(inCondition_, true);
  return parseExpr();
}

Expr *Parser::parseOutsideCondition(llvm::function_ref<Expr *()> parse) {
  llvm::SaveAndRestore inCondition(inCondition_, false);
  return parse();
}

Expr *Parser::parseConditionBefore(TokenKind keyword, const TokenSet &follows) {
  Index first = index();
  return expectAfterCondition(first, parseCondition(), keyword, follows);
}

Expr *Parser::expectAfterCondition(Index first, Expr *condition, TokenKind keyword,
                                   const TokenSet &follows) {
  if (!at(keyword) &&
      (at(KwThen) || at(KwDo) || atWord("do") || (at(Colon) && lookAhead().kind != keyword))) {
    replaceCurrent(keyword, "here the condition is followed by " + quote(keyword));
    return condition;
  }

  // If the keyword is still to come on this line, the mistake is within the condition.
  if (at(follows) && !current().startsLine) {
    constexpr size_t MostTokensAhead = 32;
    // A keyword after another `if` or `while` belongs to that one.
    auto mayBeInCondition = [&](const Token &next) {
      return !next.startsLine && next.kind != KwIf && next.kind != KwWhile;
    };
    for (size_t ahead = 1; ahead < MostTokensAhead && mayBeInCondition(lookAhead(ahead)); ++ahead)
      if (lookAhead(ahead).kind == keyword && !at(LeftBrace) && !isKeyword(kind()))
        explainForeignWord(failExpecting("an operator or " + quote(keyword)));
  }
  expectBefore(keyword, follows, "after the condition");
  if (hasFailed() && skipTo(keyword, first)) {
    advance();
    return toErrorNode(condition);
  }
  return condition;
}

Expr *Parser::parsePrefixOperand() {
  Nesting nesting(*this);
  accept(current().kind); // Unlike advance(), this stays put after a failure.
  return parseAnyOperand();
}

Expr *Parser::parseUnary(UnaryOp op) {
  Index first = index();
  Expr *operand = parsePrefixOperand();
  return finish<UnaryExpr>(first, op, operand);
}

Expr *Parser::parsePostfixChain(llvm::function_ref<Expr *()> primary,
                                llvm::function_ref<Expr *(Index, Expr *)> postfix) {
  // In `a[i].f`, each postfix operator becomes the parent of everything before it. The tree gets
  // deeper although the parser does not recurse, so the depth is counted here.
  unsigned deepestOutside = std::exchange(deepest_, depth_);
  Index first = index();
  Expr *expr = primary();
  unsigned operandDepth = deepest_;
  while (Expr *longer = postfix(first, expr)) {
    expr = longer;
    reachDepth(operandDepth + 1);
    operandDepth = deepest_;
  }
  deepest_ = std::max(deepest_, deepestOutside);
  return expr;
}

Expr *Parser::parseCall(Index first, Expr *callee) {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftParen);
  llvm::SmallVector<Expr *> arguments;
  if (!at(RightParen)) {
    do
      arguments.push_back(parseExpr());
    while (accept(Comma));
  }
  if (at(Colon))
    failExpecting("',' or ')'").help("an argument is written without a type");
  expectClosing(RightParen, opener);
  Expr *call = finish<CallExpr>(first, callee, program_.save(arguments));
  // With an argument missing, as in `f(1, )`, the intended number of arguments is unknown. An error
  // node keeps the checker from reporting a wrong count.
  auto isMissing = [](const Expr *argument) {
    return argument->span.size() == 0;
  };
  return llvm::any_of(arguments, isMissing) ? finish<ErrorExpr>(first, program_.save(arguments))
                                            : call;
}

Expr *Parser::parseField(Index first, Expr *record) {
  expect(Dot);
  Name name = parseName("a field");
  return finish<FieldExpr>(first, record, name);
}

Expr *Parser::parseNameExpr() {
  Name name = parseName("a variable");
  if (!name.identifier)
    return program_.make<ErrorExpr>(name.span);
  return program_.make<NameExpr>(name.span, name.identifier);
}

Expr *Parser::parseInteger() {
  const Token &token = advance();
  uint64_t value = 0;
  if (text(token).getAsInteger(10, value))
    value = std::numeric_limits<uint64_t>::max();
  if (vocabulary_.hasDecimals && at(Dot) && current().span.begin == token.span.end &&
      lookAhead().kind != Word && lookAhead().kind != EndOfFile) {
    Span number = token.span.through(advance().span);
    reportForeign(number, "numbers that end in their point")
        .help("a real number has digits on both sides of its point", {insertion(number.end, "0")});
    return program_.make<RealLiteral>(number, static_cast<double>(value));
  }
  return program_.make<IntLiteral>(token.span, value);
}

Expr *Parser::parseDecimal() {
  const Token &token = advance();
  double value = 0;
  // A number that is too large becomes an infinity, which the checker reports.
  llvm::to_float(text(token), value);
  return program_.make<RealLiteral>(token.span, value);
}

Expr *Parser::parseLiteral() {
  Span span = current().span;
  auto takeQuoted = [&] {
    llvm::StringRef literal = text(advance());
    return vocabulary_.formFor(literal.front())->decode(literal);
  };
  switch (kind()) {
  case Integer:
    return parseInteger();
  case Decimal:
    return parseDecimal();
  case Character:
    return program_.make<CharLiteral>(span, static_cast<uint8_t>(takeQuoted().front()));
  case Text:
    return program_.make<StringLiteral>(span, program_.saveText(takeQuoted()));
  case KwTrue:
  case KwFalse:
    return program_.make<BoolLiteral>(span, advance().kind == KwTrue);
  case Invalid:
    advance();
    return program_.make<ErrorExpr>(span);
  default:
    return missingExpr();
  }
}

Expr *Parser::missingExpr() {
  static constexpr TokenSet AfterExpr{Semicolon,  Comma,  RightParen, RightBracket,
                                      RightBrace, KwThen, KwDo};
  bool canGoOn = at(AfterExpr);
  TokenKind previous = index() > 0 ? token(index() - 1).kind : None;
  Diagnostic &diagnostic = complainExpecting("an expression");
  if (at(Equal) && current().span.begin == previousEnd() && operators_[previous].precedence >= Sum)
    diagnostic.help("there is no compound assignment: name the variable on both sides");
  else if (index() >= 2 && (previous == Plus || previous == Minus) &&
           token(index() - 2).kind == previous)
    diagnostic.help("there is no '++' or '--': add or subtract 1 in an assignment");
  else if (at({KwInt, KwChar, KwBool, KwFloat, KwString}) && !vocabulary_.castExample.empty())
    diagnostic.help("a cast is written " + vocabulary_.castExample);
  else if (at(KwIf) || at(KwWhile))
    diagnostic.help(quote(kind()) + " cannot stand here: it starts a construct of its own");
  // In `f(()` the second `(` may be a typo, and then the brackets are paired wrongly.
  if (previous == LeftParen && at(RightParen) && brackets().hasShortageOf(RightParen))
    setMayBeOutOfSync(true);
  if (!canGoOn)
    fail();
  return program_.make<ErrorExpr>(Span::at(previousEnd()));
}

} // namespace pins
