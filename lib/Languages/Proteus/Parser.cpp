// The grammar of PROTEUS. Each function has the rule that it parses above it.

#include "Languages/PinsFamilyParser.h"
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

constexpr llvm::StringRef ControlHelp =
    "'if', 'while' and 'for' stand in braces, as in { if c then e }";

const Expr *lastOperandOf(const Expr *expr) {
  if (const auto *block = llvm::dyn_cast<BlockExpr>(expr); block && !block->items.empty())
    return lastOperandOf(block->items.back());
  const auto *binary = llvm::dyn_cast<BinaryExpr>(expr);
  return binary ? lastOperandOf(binary->right) : expr;
}

class ProteusParser : public PinsFamilyParser {
public:
  ProteusParser(const ParserInput &input, const Grammar &grammar)
      : PinsFamilyParser(input, grammar) {}

  /// source = exprs
  void parseProgram() {
    Expr *body = parseExprs(TopLevel, std::nullopt);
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
  Expr *parseExprs(const ListForm &list, std::optional<Index> opener) {
    Index first = index();
    auto items = parseExprList(list, opener, [this] { return parseExpr(); });
    return items.size() == 1 ? items.front() : makeBlock(spanFrom(first), items);
  }

  /// decl = ( "typ" NAME ":" type | "var" NAME ":" type
  ///        | "fun" NAME "(" fields ")" ":" type "=" exprs ) ";"
  Decl *parseDecl() {
    if (at(KwTyp))
      return parseTypeDecl(Colon);
    if (at(KwVar))
      return parseVarDecl();
    Index first = index();
    FunDecl *function = parseFunctionHeader();
    requireParameters(*function, "add one that holds nothing, as in (_ : {})");
    expectBefore(Equal, ExprStarts, "before the function's body");
    finishFunction(function, parseExprs(FunctionBody, std::nullopt));
    if (at(DeclStarts) && !current().startsLine) {
      complainMissing(KwWhere, "before the declarations");
      setMayBeOutOfSync(true);
    }
    if (!at(Semicolon) && !hasFailed())
      findMissingSemicolon(first, *function->body);
    return function;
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
      return parseNamedType();
    }
  }

  /// prefix = ( "+" | "-" | "*" | "&" | "!" ) prefix | postfix
  Expr *parseOperand() override {
    skipSecondAmpersand();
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
    case Ampersand:
      return finish<AddressOfExpr>(first, parsePrefixOperand());
    default:
      return parsePostfixChain(
          [this] { return parseAtom(); },
          [this](Index start, Expr *operand) { return parsePostfix(start, operand); });
    }
  }

  /// `a && b` would parse as `a & (&b)`, which can never be well typed.
  void skipSecondAmpersand() {
    static constexpr TokenSet OperandEnds{Word,    Integer,    Decimal,      Text,      KwTrue,
                                          KwFalse, RightParen, RightBracket, RightBrace};
    if (!at(Ampersand) || index() < 2 || token(index() - 1).kind != Ampersand ||
        previousEnd() != current().span.begin || !OperandEnds.contains(token(index() - 2).kind))
      return;
    Span both = spanFrom(index() - 1).through(current().span);
    complain(Diag::ForeignSpelling, both, vocabulary_.language, "'&&'")
        .help("write '&'", {{both, "&"}});
    advance();
  }

  /// postfix = atom { "." NAME | "[" expr "]" | "where" decl { decl } }
  Expr *parsePostfix(Index first, Expr *operand) {
    if (at(Dot))
      return parseField(first, operand);
    if (at(LeftBracket))
      return parseIndex(first, operand);
    if (!accept(KwWhere))
      return nullptr;
    Nesting nesting(*this);
    auto decls = parseDeclList(WhereDecls, std::nullopt, [this] { return parseDecl(); });
    return finish<ScopeExpr>(first, program_.save(decls), operand, Initialization::OnScopeEntry);
  }

  /// atom = constant | NAME [ "(" exprs ")" ] | "(" exprs ")" | "{" ... "}"
  Expr *parseAtom() {
    switch (kind()) {
    case Word:
      return requireArguments(parseNameOrCall(), "pass the empty value, as in f({})");
    case LeftParen:
      return parseSequenceInParens(ExprStarts);
    case LeftBrace:
      return parseOutsideCondition([this] { return parseBraces(); });
    default:
      return parseLiteral();
    }
  }

  Expr *parseBraces() {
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
    if (!accept(Equal))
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
    return finishWith<IfExpr>(RightBrace, opener, condition, thenBranch, elseBranch);
  }

  /// "{" "while" expr ":" exprs "}"
  Expr *parseWhile(Index opener) {
    Expr *condition = parseConditionBefore(Colon, ExprStarts);
    return finishWith<WhileExpr>(RightBrace, opener, condition, parseExprs(LastBranch, opener));
  }

  /// "{" "for" NAME "=" expr "," expr ":" exprs "}"
  Expr *parseFor(Index opener) {
    Expr *counter = parseNameExpr();
    expect(Equal);
    Expr *start = parseExpr();
    expect(Comma);
    Expr *bound = parseExpr();
    if (at(Comma))
      failExpecting("':'").help("a loop has no step: it counts up by 1 through both bounds");
    expect(Colon);
    Expr *body = parseExprs(LastBranch, opener);
    return finishWith<ForExpr>(RightBrace, opener, counter, start, bound, nullptr, body,
                               /*includesBound=*/true);
  }

  void explainUnexpected(Diagnostic &error, const ListForm & /*list*/) override {
    if (at(DeclStarts))
      error.help(
          "declarations follow the expression that uses them, as in: (...) where var x : int;");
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
