// The grammar of PREV'25. Each function has the rule that it parses above it.

#include "Basic/Text.h"
#include "Languages/PinsFamilyParser.h"
#include "Languages/Prev25/Prev25.h"

namespace pins::prev25 {
namespace {

using enum TokenKind;

constexpr TokenSet DeclStarts{KwTyp, KwVar, KwFun};
constexpr TokenSet ExprStarts{Word,    Integer, Character, Text,      KwTrue,
                              KwFalse, KwNull,  KwSizeof,  LeftParen, LeftBrace,
                              Plus,    Minus,   Bang,      Caret,     Invalid};
constexpr TokenSet StatementStarts = ExprStarts.with({KwReturn, KwWhile, KwIf, KwLet});

constexpr ListForm statementsUpTo(TokenSet ends, bool mayBeEmpty) {
  return {"statement", StatementStarts, Comma, ListForm::Between, ends, mayBeEmpty};
}

constexpr ListForm TopLevel{"definition", DeclStarts, None, ListForm::Between, {EndOfFile}};
constexpr ListForm LetDecls{"definition", DeclStarts, None, ListForm::Between, {KwIn}};
constexpr ListForm FunctionBody = statementsUpTo(DeclStarts.with({KwIn}), /*mayBeEmpty=*/false);
constexpr ListForm LetBody = statementsUpTo({KwEnd}, /*mayBeEmpty=*/false);
constexpr ListForm ThenBranch = statementsUpTo({KwElse, KwEnd, KwIn}, /*mayBeEmpty=*/true);
constexpr ListForm LastBranch = statementsUpTo({KwEnd, KwIn}, /*mayBeEmpty=*/true);

class Prev25Parser : public PinsFamilyParser {
public:
  Prev25Parser(const ParserInput &input, const Grammar &grammar)
      : PinsFamilyParser(input, grammar) {}

  /// program = defn { defn }
  void parseProgram() {
    parseTopLevel(TopLevel, [this] { return parseDecl(); });
  }

private:
  /// defn = "typ" ID "=" type | "var" ID ":" type
  ///      | "fun" ID "(" [ fields ] ")" ":" type [ "=" stmts ]
  Decl *parseDecl() {
    if (at(KwTyp))
      return parseTypeDecl(Equal);
    if (at(KwVar))
      return parseVarDecl();
    Index first = index();
    FunDecl *function = parseFunctionHeader();
    bool lacksEqual =
        at(StatementStarts) && (!current().startsLine || columnOf(index()) > columnOf(first));
    if (at(LeftBrace))
      failExpecting("'=' and the function's body")
          .help("the statements of a body follow '=', with no braces around them");
    if (!at(Equal) && !lacksEqual)
      return function;
    expectBefore(Equal, StatementStarts, "before the function's body");
    return finishFunction(function, parseStatements(FunctionBody, std::nullopt));
  }

  /// type = "int" | "char" | "bool" | "void" | ID | "[" INT "]" type | "^" type
  ///      | "<" fields ">" | "{" fields "}" | function
  TypeExpr *parseType() override {
    switch (kind()) {
    case KwInt:
      return parsePrimitiveType(TypeKind::Int);
    case KwChar:
      return parsePrimitiveType(TypeKind::Char);
    case KwBool:
      return parsePrimitiveType(TypeKind::Bool);
    case KwVoid:
      return parsePrimitiveType(TypeKind::Void);
    case LeftBracket:
      return parseArrayType(index(), [this] { return parseLength(); });
    case Caret:
      return parsePointerType();
    case Less:
      return parseRecordType(index(), Greater, /*isUnion=*/false);
    case LeftBrace:
      return parseRecordType(index(), RightBrace, /*isUnion=*/true);
    case LeftParen:
      return parseFunctionType();
    default:
      return parseNamedType();
    }
  }

  bool atSignedConstant() const {
    return (at(Plus) || at(Minus)) && lookAhead().kind == Integer &&
           lookAhead().span.begin == current().span.end;
  }

  Expr *parseLength() {
    if ((at(Plus) || at(Minus)) && !atSignedConstant())
      failExpecting("the length of the array");
    return parseSignedLength();
  }

  /// function = "(" [ type { "," type } ] ")" ":" type
  TypeExpr *parseFunctionType() {
    Nesting nesting(*this);
    Index opener = index();
    expect(LeftParen);
    llvm::SmallVector<TypeExpr *> parameters;
    if (!at(RightParen)) {
      do
        parameters.push_back(parseType());
      while (accept(Comma));
    }
    if (at(Colon))
      failExpecting("',' or ')'")
          .help("a function type lists the types alone, as in (int, int) : int");
    expectClosing(RightParen, opener);
    if (!accept(Colon))
      failExpecting("':' and a result type")
          .help("'(' starts a function type; other types take no parentheses");
    TypeExpr *result = parseType();
    return finish<FunctionTypeExpr>(opener, program_.save(parameters), result);
  }

  /// stmts = stmt { "," stmt }
  Expr *parseStatements(const ListForm &list, std::optional<Index> opener) {
    return parseBlock(list, opener, [this] { return parseStatement(); });
  }

  /// stmt = expr [ "=" expr ] | "return" expr | while | if | let
  Expr *parseStatement() {
    Index first = index();
    switch (kind()) {
    case KwReturn:
      advance();
      // In `return int(x)` the value is not missing: `parseExpr` has better help for such a cast.
      if (!at(ExprStarts) && !at(KwInt) && !at(KwChar))
        failExpecting("the value to return")
            .help("'return' always has a value; a void function ends after its last statement");
      return finish<ReturnExpr>(first, parseExpr());
    case KwWhile:
      return parseWhile();
    case KwIf:
      return parseIf();
    case KwLet:
      return parseLet();
    default:
      if (atWord("for") && (lookAhead().kind == Word || lookAhead(3).kind == Equal)) {
        failExpecting("a statement").help("the only loop is: while condition do ... end");
        setMayBeOutOfSync(true);
      }
      Expr *expr = parseExpr();
      return accept(Equal) ? finish<AssignExpr>(first, expr, parseExpr()) : expr;
    }
  }

  /// while = "while" expr "do" [ stmts ] "end"
  Expr *parseWhile() {
    Nesting nesting(*this);
    Index opener = index();
    expect(KwWhile);
    Expr *condition = parseConditionBefore(KwDo, StatementStarts);
    return finishWith<WhileExpr>(KwEnd, opener, condition, parseStatements(LastBranch, opener));
  }

  /// if = "if" expr "then" [ stmts ] [ "else" [ stmts ] ] "end"
  Expr *parseIf() {
    Nesting nesting(*this);
    Index opener = index();
    expect(KwIf);
    Expr *condition = parseConditionBefore(KwThen, StatementStarts);
    Expr *thenBranch = parseStatements(ThenBranch, opener);
    return finishWith<IfExpr>(KwEnd, opener, condition, thenBranch,
                              accept(KwElse) ? parseStatements(LastBranch, opener) : nullptr);
  }

  /// let = "let" defn { defn } "in" stmts "end"
  Expr *parseLet() {
    Nesting nesting(*this);
    Index opener = index();
    expect(KwLet);
    auto decls = parseDeclList(LetDecls, opener, [this] { return parseDecl(); });
    expectBefore(KwIn, StatementStarts, "after the definitions");
    Expr *body = parseStatements(LetBody, opener);
    return finishWith<ScopeExpr>(KwEnd, opener, program_.save(decls), body,
                                 Initialization::OnScopeEntry);
  }

  /// prefix = ( "+" | "-" | "!" | "^" ) prefix | postfix
  Expr *parseOperand() override {
    Index first = index();
    switch (kind()) {
    case Plus:
      return parseUnary(UnaryOp::Plus);
    case Minus:
      return parseUnary(UnaryOp::Negate);
    case Bang:
      return parseUnary(UnaryOp::Not);
    case Caret:
      return finish<AddressOfExpr>(first, parsePrefixOperand());
    default:
      return parsePostfixChain(
          [this] { return parsePrimary(); },
          [this](Index start, Expr *operand) { return parsePostfix(start, operand); });
    }
  }

  /// postfix = primary { "[" expr "]" | "." ID | "^" | "(" [ expr { "," expr } ] ")" }
  Expr *parsePostfix(Index first, Expr *operand) {
    switch (kind()) {
    case LeftBracket:
      return parseIndex(first, operand);
    case Dot:
      return parseField(first, operand);
    case Caret:
      return finish<DerefExpr>(first, operand, advance().span);
    case LeftParen:
      return parseCall(first, operand);
    default:
      // The definition's longest match makes `n-1` the two tokens `n` and `-1`. pinsc subtracts,
      // and reports this only with --pedantic.
      if (atSignedConstant()) {
        Span constant = current().span.through(lookAhead().span);
        diagnostics_.report(Diag::SignAsOperator, constant, quoted(file_.text(constant)))
            .help("put a space after the operator", {{Span::at(current().span.end), " "}});
      }
      return nullptr;
    }
  }

  /// primary = constant | "null" | "sizeof" type | "{" expr ":" type "}" | "(" expr ")" | ID
  Expr *parsePrimary() {
    Index first = index();
    switch (kind()) {
    case KwNull:
      return program_.make<NilLiteral>(advance().span);
    case KwSizeof:
      advance();
      return finish<SizeOfExpr>(first, parseType());
    case LeftBrace:
      return parseCast();
    case LeftParen:
      return parseParentheses();
    case Word:
      return parseNameExpr();
    default:
      return parseLiteral();
    }
  }

  Expr *parseCast() {
    Nesting nesting(*this);
    Index opener = index();
    expect(LeftBrace);
    Expr *operand = parseExpr();
    if (!accept(Colon))
      failExpecting("':' and a type")
          .help("braces make a cast, as in {x : int}; statements need none");
    TypeExpr *target = parseType();
    expectClosing(RightBrace, opener);
    return finish<CastExpr>(opener, operand, target);
  }

  Expr *parseParentheses() {
    Nesting nesting(*this);
    Index opener = index();
    expect(LeftParen);
    Expr *inner = parseExpr();
    if (at(Colon))
      failExpecting("')'").help("a cast stands in braces, as in {x : int}");
    expectClosing(RightParen, opener);
    return finish<ParenExpr>(opener, inner);
  }

  /// In `fun f() : ^<a : int>= ...`, the lexer has taken the `>` for a part of `>=`.
  void failOnUnclosedRecord(TokenKind closer) override {
    if (closer == Greater && at(GreaterEqual))
      failExpecting("'>'").help("put a space between '>' and '='",
                                {{Span::at(current().span.begin + 1), " "}});
    else
      PinsFamilyParser::failOnUnclosedRecord(closer);
  }

  void explainUnexpected(Diagnostic &error, const ListForm &list) override {
    bool inDefinitions = list.starts.contains(KwFun);
    if (!inDefinitions && (at(DeclStarts) || at(KwInt) || at(Colon)))
      error.help("local names are defined in a 'let', as in: let var x : int in ... end");
    else if (at(Equal))
      error.help("assignments cannot be chained: write one statement for each");
    else if (inDefinitions)
      error.help("a definition starts with 'fun', 'var' or 'typ'; statements belong in a function, "
                 "or after 'in'");
  }
};

} // namespace

size_t parse(const ParserInput &input) {
  Grammar grammar = pinsFamilyGrammarWithStatements();
  grammar.brackets.push_back({KwLet, KwEnd});
  grammar.typeExamples = "int, char, bool, void, [10]int, ^int, <x : int, y : int>, (int) : int";
  Prev25Parser parser(input, grammar);
  parser.parseProgram();
  return parser.skippedCount();
}

} // namespace pins::prev25
