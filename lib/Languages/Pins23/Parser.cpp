// The grammar of PINS'23. Each function has the rule that it parses above it.

#include "Languages/Pins23/Pins23.h"
#include "Languages/PinsFamilyParser.h"

namespace pins::pins23 {
namespace {

using enum TokenKind;

constexpr TokenSet DeclStarts{KwTyp, KwVar, KwFun};
constexpr TokenSet ExprStarts{Word,      Integer, Text,  KwTrue, KwFalse, LeftParen,
                              LeftBrace, Plus,    Minus, Bang,   Invalid};

constexpr ListForm TopLevel{"definition", DeclStarts, Semicolon, ListForm::Between, {EndOfFile}};
constexpr ListForm WhereDecls{"definition", DeclStarts, Semicolon, ListForm::Between, {RightBrace}};

constexpr llvm::StringRef ControlHelp =
    "'if', 'while' and 'for' stand in braces, as in { if c then e }";
constexpr llvm::StringRef SequenceHelp = "several expressions stand in parentheses, as in (a, b)";

class Pins23Parser : public PinsFamilyParser {
public:
  Pins23Parser(const ParserInput &input, const Grammar &grammar)
      : PinsFamilyParser(input, grammar) {}

  /// program = def { ";" def }
  void parseProgram() {
    parseTopLevel(TopLevel, [this] { return parseDecl(); });
  }

private:
  /// def = "typ" NAME ":" type | "var" NAME ":" type | "fun" NAME "(" params ")" ":" type "=" expr
  Decl *parseDecl() {
    if (at(KwTyp))
      return parseTypeDecl(Colon);
    if (at(KwVar))
      return parseVarDecl();
    FunDecl *function = parseFunctionHeader();
    requireParameters(*function, "add one that is not used, as in (_ : integer)");
    expectBefore(Equal, ExprStarts, "before the function's body");
    return finishFunction(function, parseExpr());
  }

  /// type = NAME | "logical" | "integer" | "string" | "arr" "[" [ "+" ] INTEGER "]" type
  TypeExpr *parseType() override {
    Index first = index();
    switch (kind()) {
    case KwLogical:
      return parsePrimitiveType(TypeKind::Bool);
    case KwInteger:
      return parsePrimitiveType(TypeKind::Int);
    case KwString:
      return parsePrimitiveType(TypeKind::String);
    case KwArr:
      advance();
      return parseArrayType(first, [this] { return parseLength(); });
    default:
      return parseNamedType();
    }
  }

  Expr *parseLength() {
    if (at(Minus))
      failExpecting("the length of the array").help("a length cannot be negative");
    return parseSignedLength();
  }

  /// expr = or [ "{" "where" defs "}" ]
  Expr *parseExpr() override {
    Index first = index();
    Expr *body = parseBinary(Disjunction);
    if (!atWhereClause())
      return body;

    Nesting nesting(*this);
    Index opener = index();
    expect(LeftBrace);
    expect(KwWhere);
    auto decls = parseDeclList(WhereDecls, opener, [this] { return parseDecl(); });
    closeList(RightBrace, opener);
    Expr *scope =
        finish<ScopeExpr>(first, program_.save(decls), body, Initialization::OnFunctionEntry);
    if (atWhereClause()) {
      complain(Diag::ExtraToken, lookAhead().span, "'where'", "follows another")
          .help("put all the definitions in one clause");
      fail();
    }
    return scope;
  }

  bool atWhereClause() const { return at(LeftBrace) && lookAhead().kind == KwWhere; }

  /// prefix = ( "+" | "-" | "!" ) prefix | atom { "[" expr "]" }
  Expr *parseOperand() override {
    switch (kind()) {
    case Plus:
      return parseUnary(UnaryOp::Plus);
    case Minus:
      return parseUnary(UnaryOp::Negate);
    case Bang:
      return parseUnary(UnaryOp::Not);
    default:
      return parsePostfixChain([this] { return parseAtom(); },
                               [this](Index first, Expr *array) {
                                 return at(LeftBracket) ? parseIndex(first, array) : nullptr;
                               });
    }
  }

  /// atom = constant | NAME [ "(" exprs ")" ] | "(" exprs ")" | "{" ... "}"
  Expr *parseAtom() {
    switch (kind()) {
    case Word:
      return requireArguments(parseNameOrCall(), "pass a value that is not used, as in f(0)");
    case LeftParen:
      return parseSequenceInParens(ExprStarts);
    case LeftBrace:
      return parseOutsideCondition([this] { return parseBraces(); });
    case KwIf:
    case KwWhile:
    case KwFor:
      failExpecting("an expression").help(ControlHelp);
      setMayBeOutOfSync(true);
      return missingExpr();
    default:
      return parseLiteral();
    }
  }

  Expr *parseBraces() {
    Nesting nesting(*this);
    Index opener = index();
    expect(LeftBrace);
    if (accept(KwIf))
      return parseIf(opener);
    if (accept(KwWhile))
      return parseWhile(opener);
    if (accept(KwFor))
      return parseFor(opener);
    return parseAssignment(opener);
  }

  /// "{" expr "=" expr "}"
  Expr *parseAssignment(Index opener) {
    if (at(KwWhere))
      failExpecting("an expression")
          .help("a 'where' clause follows the expression that it covers, with no comma between");
    Expr *target = parseExpr();
    if (const auto *binary = llvm::dyn_cast<BinaryExpr>(target);
        binary && binary->op == BinaryOp::Equal && at(RightBrace))
      failExpecting("'='").help("an assignment is written with one '='",
                                {{binary->operatorSpan, "="}});
    if (!accept(Equal))
      failExpecting("'='").help("braces hold one assignment, 'if', 'while' or 'for'; " +
                                SequenceHelp);
    Expr *value = parseExpr();
    closeBraces(opener);
    return finish<AssignExpr>(opener, target, value);
  }

  /// "{" "if" expr "then" expr [ "else" expr ] "}"
  Expr *parseIf(Index opener) {
    Expr *condition = parseConditionBefore(KwThen, ExprStarts);
    Expr *thenBranch = parseExpr();
    Expr *elseBranch = accept(KwElse) ? parseExpr() : nullptr;
    closeBraces(opener);
    return finish<IfExpr>(opener, condition, thenBranch, elseBranch);
  }

  /// "{" "while" expr ":" expr "}"
  Expr *parseWhile(Index opener) {
    Expr *condition = parseConditionBefore(Colon, ExprStarts);
    Expr *body = parseExpr();
    closeBraces(opener);
    return finish<WhileExpr>(opener, condition, body);
  }

  /// "{" "for" NAME "=" expr "," expr "," expr ":" expr "}"
  Expr *parseFor(Index opener) {
    Expr *counter = parseNameExpr();
    expect(Equal);
    Expr *start = parseExpr();
    expect(Comma);
    Expr *bound = parseExpr();
    if (!accept(Comma))
      failExpecting("',' and the step")
          .help("a loop has a start, a bound and a step: { for i = 0, n, 1 : e }");
    Expr *step = parseExpr();
    expect(Colon);
    Expr *body = parseExpr();
    closeBraces(opener);
    return finish<ForExpr>(opener, counter, start, bound, step, body, /*includesBound=*/false);
  }

  void closeBraces(Index opener) {
    if ((at(Comma) || at(Semicolon)) && brackets().partnerOf(opener))
      failExpecting("'}'").help(SequenceHelp);
    expectClosing(RightBrace, opener);
  }

  void explainUnexpected(Diagnostic &error, const ListForm &list) override {
    bool inDefinitions = list.starts.contains(KwFun);
    if (at(KwWhere) || (at(DeclStarts) && !inDefinitions) ||
        (at(LeftBrace) && DeclStarts.contains(lookAhead().kind)))
      error.help("local names follow their expression, as in: e { where var x : integer }");
    else if (at(KwIf) || at(KwWhile) || at(KwFor))
      error.help(ControlHelp);
    else if (at(Equal))
      error.help("an assignment stands in braces, as in { x = 1 }");
    else if (at(Dot))
      error.help("there are no records and no fractions");
    else if (index() > 0 && text(token(index() - 1)) == "return")
      error.help("there is no 'return': a function's result is the value of its body");
    else if (inDefinitions && at(Comma))
      error.help(SequenceHelp);
    else if (inDefinitions && (index() == 0 || token(index() - 1).kind == Semicolon))
      error.help(
          "a definition starts with 'fun', 'var' or 'typ'; other code belongs in a function");
  }
};

} // namespace

size_t parse(const ParserInput &input) {
  Grammar grammar = pinsFamilyGrammar();
  grammar.typeExamples = "integer, logical, string, arr[10] integer";
  input.program.notation.array = {"arr[", "] "};
  Pins23Parser parser(input, grammar);
  parser.parseProgram();
  return parser.skippedCount();
}

} // namespace pins::pins23
