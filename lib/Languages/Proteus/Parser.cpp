// The grammar of PROTEUS. Each function has the rule that it parses above it.

#include "Basic/Edits.h"
#include "Languages/BraceParser.h"
#include "Languages/Proteus/Proteus.h"

namespace pins::proteus {
namespace {

using enum TokenKind;

constexpr TokenSet DeclStarts{KwTyp, KwVar, KwFun};
constexpr TokenSet ExprStarts{Word,      Integer, Decimal, Text, KwTrue,    KwFalse, LeftParen,
                              LeftBrace, Plus,    Minus,   Star, Ampersand, Bang,    Invalid};

constexpr ListForm expressionsUpTo(TokenSet ends) {
  return {"expression", ExprStarts, Comma, ListForm::Between, ends};
}

constexpr ListForm TopLevel = expressionsUpTo({EndOfFile});
constexpr ListForm FunctionBody = expressionsUpTo(DeclStarts.with({Semicolon}));
constexpr ListForm ThenBranch = expressionsUpTo({KwElse, RightBrace});
constexpr ListForm LastBranch = expressionsUpTo({RightBrace});
constexpr ListForm WhereDecls{.item = "declaration",
                              .starts = DeclStarts,
                              .separator = Semicolon,
                              .separation = ListForm::AfterEach,
                              .ends = {},
                              .isOpenEnded = true};

constexpr DeclarationForms Forms{
    .beforeType = Colon,
    .betweenDeclarations = "; ",
    .betweenStatements = ", ",
    .assignment = {"{ ", " }"},
    .usualResult = "{}",
    .localNamesHelp =
        "declarations follow the expression that uses them, as in: (...) where var x : int;"};

const Expr *lastOperandOf(const Expr *expr) {
  if (const auto *block = llvm::dyn_cast<BlockExpr>(expr); block && !block->items.empty())
    return lastOperandOf(block->items.back());
  const auto *binary = llvm::dyn_cast<BinaryExpr>(expr);
  return binary ? lastOperandOf(binary->right) : expr;
}

class ProteusParser : public BraceParser {
public:
  ProteusParser(const ParserInput &input, const Grammar &grammar)
      : BraceParser(input, grammar, Forms, ExprStarts) {}

  /// source = exprs
  void parseProgram() {
    Expr *body =
        parseAdoptingDecls(std::nullopt, [this] { return parseExprs(TopLevel, std::nullopt); });
    markSkippedDeclarations(0);
    auto *function = program_.makeDecl<FunDecl>(
        body->span, {program_.intern("program"), {}}, llvm::ArrayRef<VarDecl *>(),
        program_.make<PrimitiveTypeExpr>({}, TypeKind::Void), body);
    function->isProgramBody = true;
    program_.decls.push_back(function);
    program_.entry = function;
  }

private:
  /// exprs = expr { "," expr }
  Expr *parseExprs(ListForm list, std::optional<Index> opener) {
    Index first = index();
    auto endsEarly = [&] {
      return opener && (isBraceLeftOpen(*opener) || isForeignElseIf(index()));
    };
    list.endsEarly = endsEarly;
    auto items = parseExprList(list, opener, [this] { return parseExpr(); });
    return items.size() == 1 ? items.front() : makeBlock(spanFrom(first), items);
  }

  Expr *parseExpr() override { return parseOperators(); }

  /// decl = ( "typ" NAME ":" type | "var" NAME ":" type | function ) ";"
  /// function = "fun" NAME "(" fields ")" ":" type "=" exprs
  Expr *parseFunctionBody(Index first, FunDecl &function) override {
    requireParameters(function, "_ : {}");
    expectBefore(Equal, ExprStarts, "before the function's body");
    Expr *body = parseExprs(FunctionBody, std::nullopt);
    if (at(DeclStarts) && !current().startsLine) {
      complainMissing(KwWhere, "before the declarations");
      setMayBeOutOfSync(true);
    }
    if (!at(Semicolon) && !hasFailed())
      findMissingSemicolon(first, *body);
    return body;
  }

  /// A body that ends in a `where` needs two semicolons, as in `... = x where var x : int;;`. With
  /// only one, the declarations after the function are parsed as part of that `where`. The first
  /// that is indented no further than the function shows where the semicolon is missing.
  void findMissingSemicolon(Index function, const Expr &body) {
    const auto *scope = llvm::dyn_cast<ScopeExpr>(lastOperandOf(&body));
    for (size_t next = 1; scope && next < scope->decls.size(); ++next) {
      if (file_.position(scope->decls[next]->span.begin).column > columnOf(function))
        continue;
      Span gap = Span::at(scope->decls[next - 1]->span.end);
      complain(Diag::MissingToken, gap, "';'", "after the function")
          .help("one ';' ends the inner declaration, and a second the function", {{gap, ";"}});
      setMayBeOutOfSync(true);
      return;
    }
  }

  /// type = "int" | "real" | "bool" | "string" | "{" "}" | NAME | "*" type
  ///      | "arr" "[" expr "]" type | "rec" "(" fields ")" | "(" type ")"
  TypeExpr *parseType() override {
    Index first = index();
    switch (kind()) {
    case KwInt:
      return parsePrimitiveType(TypeKind::Int);
    case KwReal:
      return parsePrimitiveType(TypeKind::Real);
    case KwBool:
      return parsePrimitiveType(TypeKind::Bool);
    case KwString:
      return parsePrimitiveType(TypeKind::String);
    case LeftBrace:
      advance();
      expect(RightBrace);
      return finish<PrimitiveTypeExpr>(first, TypeKind::Void);
    case Star:
      return parsePointerType();
    case KwArr:
      advance();
      return parseArrayType(first, [this] { return parseExpr(); });
    case KwRec:
      advance();
      if (!at(LeftParen))
        failExpecting("'(' and the fields");
      return parseRecordType(first, RightParen, /*isUnion=*/false);
    case LeftParen:
      return parseParenType();
    default:
      return parseNameOrForeignRecord();
    }
  }

  /// prefix = ( "+" | "-" | "*" | "&" | "!" ) prefix | postfix
  Expr *parseOperand() override {
    if (skipSecondAmpersand())
      return parseAnyOperand();
    Index first = index();
    switch (kind()) {
    case Plus:
      return parseUnary(UnaryOp::Plus);
    case Minus:
      return parseUnary(UnaryOp::Negate);
    case Bang:
      return parseUnary(UnaryOp::Not);
    case Star:
      return finish<DerefExpr>(first, parsePrefixOperand(), token(first).span);
    case Caret:
      reportCaret().help("the address of x is '&x'", {{current().span, "&"}});
      [[fallthrough]];
    case Ampersand:
      return finish<AddressOfExpr>(first, parsePrefixOperand());
    default:
      return parsePostfixChain(
          [this] { return parseAtom(); },
          [this](Index start, Expr *operand) { return parsePostfix(start, operand); });
    }
  }

  /// `a && b` would parse as `a & (&b)`, which can never be well typed.
  bool skipSecondAmpersand() {
    static constexpr TokenSet OperandEnds{Word,    Integer,    Decimal,      Text,      KwTrue,
                                          KwFalse, RightParen, RightBracket, RightBrace};
    if (!at(Ampersand) || index() < 2 || token(index() - 1).kind != Ampersand ||
        previousEnd() != current().span.begin || !OperandEnds.contains(token(index() - 2).kind))
      return false;
    Span both = spanFrom(index() - 1).through(current().span);
    complain(Diag::ForeignSpelling, both, vocabulary_.language, "'&&'")
        .help("write '&'", {{both, "&"}});
    advance();
    return true;
  }

  /// postfix = atom { "." NAME | "[" expr "]" | "where" decl { decl } }
  Expr *parsePostfix(Index first, Expr *operand) {
    if (at(Dot))
      return parseField(first, operand);
    if (at(LeftBracket))
      return parseIndex(first, operand);
    if (atArrow())
      return parseArrow(first, operand, {"(*", ")"});
    if (at(Caret))
      return parsePostfixCaret(first, operand);
    if (!accept(KwWhere))
      return nullptr;
    Nesting nesting(*this);
    return finishScope(first, parseDeclarations(WhereDecls, std::nullopt), operand,
                       Initialization::OnScopeEntry);
  }

  /// atom = constant | NAME [ "(" exprs ")" ] | "(" exprs ")" | "{" ... "}"
  Expr *parseAtom() {
    switch (kind()) {
    case Word:
      return atForeignInput() ? parseForeignInput() : requireArguments(parseNameOrCall(), "{}");
    case LeftParen:
      return parseSequenceInParens();
    case LeftBrace:
      return parseOutsideCondition([this] { return parseBraces(); });
    default:
      return parseLiteral();
    }
  }

  Expr *parseBraces() {
    if (atForeignBlock())
      return parseForeignBlock();
    Nesting nesting(*this);
    Index opener = index();
    expect(LeftBrace);
    if (accept(RightBrace))
      return finish<VoidLiteral>(opener);
    if (accept(KwIf))
      return parseIf(opener);
    if (accept(KwWhile))
      return parseWhile(opener);
    return accept(KwFor) ? parseFor(opener) : parseAssignment(opener);
  }

  /// "{" prefix "=" expr "}"
  Expr *parseAssignment(Index opener) {
    Expr *target = parseOperand();
    if (atUpdate()) {
      Expr *update = parseUpdate(opener + 1, target);
      expectClosing(RightBrace, opener);
      return finish<ParenExpr>(opener, update);
    }
    if (at(EqualEqual))
      replaceCurrent(Equal, "an assignment is written with one '='");
    else if (!accept(Equal))
      failExpecting("'='").help(
          "braces hold one assignment, 'if', 'while' or 'for'; a sequence stands in parentheses");
    Expr *value = parseExpr();
    expectClosing(RightBrace, opener);
    return finish<AssignExpr>(opener, target, value);
  }

  /// "{" "if" expr "then" exprs [ "else" exprs ] "}"
  Expr *parseIf(Index opener) {
    Expr *condition = parseConditionBefore(KwThen, ExprStarts);
    Expr *thenBranch = parseExprs(ThenBranch, opener);
    Expr *elseBranch = accept(KwElse) ? parseExprs(LastBranch, opener) : nullptr;
    if (!elseBranch && isForeignElseIf(index()))
      elseBranch = parseUnbracedControl();
    return finishWith<IfExpr>(RightBrace, opener, condition, thenBranch, elseBranch);
  }

  /// "{" "while" expr ":" exprs "}"
  Expr *parseWhile(Index opener) {
    Expr *condition = parseConditionBefore(Colon, ExprStarts);
    return finishWith<WhileExpr>(RightBrace, opener, condition, parseExprs(LastBranch, opener));
  }

  /// "{" "for" NAME "=" expr "," expr ":" exprs "}"
  Expr *parseFor(Index opener) {
    ForExpr &loop = *parseForHeader();
    expectLoopColon();
    Expr *body = parseExprs(LastBranch, opener);
    return finishWith<ForExpr>(RightBrace, opener, loop.counter, loop.start, loop.bound, nullptr,
                               body, /*includesBound=*/true);
  }

  bool includesBound() const override { return true; }

  void parseBounds(ForExpr &loop) override {
    loop.start = parseExpr();
    if (atWord("to"))
      replaceCurrent(Comma, "a ',' stands between the bounds");
    else
      expect(Comma);
    loop.bound = parseExpr();
    if (!at(Comma))
      return;
    llvm::StringRef help = "a loop has no step: it counts up by 1 through both bounds";
    if (text(lookAhead()) != "1" || lookAhead(2).kind != Colon) {
      failExpecting("':'").help(help);
      return;
    }
    complainExpecting("':'").help(help, {{current().span.through(lookAhead().span), ""}});
    advance();
    advance();
  }

  // The functions below are not part of the grammar. They diagnose syntax from other languages.

  Diagnostic &reportCaret() {
    return reportSlip(Diag::ForeignSpelling, current().span, vocabulary_.language, "'^'");
  }

  Expr *parsePostfixCaret(Index first, Expr *pointer) {
    Diagnostic &error = reportCaret();
    Span caret = advance().span;
    if (at({Word, Integer, Decimal, LeftParen}) && !current().startsLine) {
      error.help("there is no power operator: multiply in a loop");
      fail();
    } else {
      error.help("what p points at is '*p'", {insertion(pointer->span.begin, "(*"), {caret, ")"}});
    }
    return finish<DerefExpr>(first, pointer, caret);
  }

  bool atForeignInput() const {
    return lookAhead().kind == LeftParen && lookAhead(2).kind == RightParen &&
           (atWord("getInt") || atWord("getString"));
  }

  /// These two give no result, so `{ x = getInt() }` must become `getInt(&x)`.
  Expr *parseForeignInput() {
    Index first = index();
    std::string function = text(advance()).str();
    advance();
    advance();
    Diagnostic &error = reportForeign(spanFrom(first), "calls without arguments");
    error.help(function + " stores what it reads in a variable, as in " + function + "(&x)");
    std::optional<Index> opener = at(RightBrace) ? brackets().partnerOf(index()) : std::nullopt;
    if (opener && token(first - 1).kind == Equal && !isKeyword(token(*opener + 1).kind)) {
      Span target = token(*opener + 1).span.through(token(first - 2).span);
      error.fixes.back().edits = {{token(*opener).span.through(current().span),
                                   function + "(&" + file_.text(target).str() + ")"}};
    }
    return finish<ErrorExpr>(first);
  }

  std::vector<Edit> declareAround(const Expr &body, const std::string &declarations) override {
    return surround(body.span, "(", ") where " + declarations + ";");
  }

  void explainUnexpected(Diagnostic &error, const ListForm & /*list*/) override {
    if (at(DeclStarts))
      error.help(Forms.localNamesHelp);
    else if (at(KwIf) || at(KwWhile) || at(KwFor))
      error.help(ControlHelp);
    else if (at(Equal))
      error.help("an assignment stands in braces, as in { x = 1 }");
    else if (at(Dot))
      error.help("a real number has digits on both sides of its point");
    else if (index() > 0 && text(token(index() - 1)) == "return")
      error.help("there is no 'return': a function's result is the value of its last expression");
  }
};

} // namespace

size_t parse(const ParserInput &input) {
  Grammar grammar = pinsFamilyGrammar(LessGreater);
  grammar.typeExamples = "int, real, bool, string, {}, *int, arr[10] int, rec(x : int, y : int)";
  input.program.notation = {.pointer = {"*", ""}, .array = {"arr[", "] "}, .record = {"rec(", ")"}};
  ProteusParser parser(input, grammar);
  parser.parseProgram();
  return parser.skippedCount();
}

} // namespace pins::proteus
