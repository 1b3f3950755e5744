// The grammar of PREV'25. Each function has the rule that it parses above it.

#include "Basic/Edits.h"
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
/// No statement starts with `*`, but C's `*p = 1` is read as one.
constexpr TokenSet StatementStarts = ExprStarts.with({KwReturn, KwWhile, KwIf, KwLet, Star});

constexpr ListForm statementsUpTo(TokenSet ends, bool mayBeEmpty) {
  return {"statement", StatementStarts, Comma, ListForm::Between, ends, mayBeEmpty};
}

constexpr ListForm TopLevel{"definition", DeclStarts, None, ListForm::Between, {EndOfFile}};
constexpr ListForm LetDecls{"definition", DeclStarts, None, ListForm::Between, {KwIn}};
constexpr ListForm FunctionBody = statementsUpTo(DeclStarts.with({KwIn}), /*mayBeEmpty=*/false);
constexpr ListForm LetBody = statementsUpTo({KwEnd}, /*mayBeEmpty=*/false);
constexpr ListForm ThenBranch = statementsUpTo({KwElse, KwEnd, KwIn}, /*mayBeEmpty=*/true);
constexpr ListForm LastBranch = statementsUpTo({KwEnd, KwIn}, /*mayBeEmpty=*/true);

constexpr DeclarationForms Forms{
    .beforeType = Equal,
    .betweenDeclarations = " ",
    .betweenStatements = ", ",
    .assignment = {},
    .usualResult = "void",
    .localNamesHelp = "local names are defined in a 'let', as in: let var x : int in ... end"};

class Prev25Parser : public PinsFamilyParser {
public:
  Prev25Parser(const ParserInput &input, const Grammar &grammar)
      : PinsFamilyParser(input, grammar, Forms) {}

  /// program = defn { defn }
  /// defn = "typ" ID "=" type | "var" ID ":" type | function
  void parseProgram() { parseProgramOf(TopLevel); }

private:
  /// function = "fun" ID "(" [ fields ] ")" ":" type [ "=" stmts ]
  Expr *parseFunctionBody(Index first, FunDecl & /*function*/) override {
    if (at(LeftBrace) && atBracedStatements())
      return parseBracedBody(FunctionBody, "=", "");
    bool lacksEqual =
        at(StatementStarts) && (!current().startsLine || columnOf(index()) > columnOf(first));
    if (!at(Equal) && !lacksEqual)
      return nullptr;
    expectBefore(Equal, StatementStarts, "before the function's body");
    if (atBracedStatements())
      return parseBracedBody(FunctionBody, "", "");
    // Nothing but the next definition ends a body, however that one is spelled.
    auto atForeignDefinition = [this] {
      return !at(DeclStarts) && keywordOfDeclaration() != None && !atMisplacedDecl();
    };
    ListForm body = FunctionBody;
    body.endsEarly = atForeignDefinition;
    return parseBody(body, std::nullopt);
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
      return parseNameOrForeignRecord();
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
  /// stmt = expr [ "=" expr ] | "return" expr | while | if | let
  /// while = "while" expr "do" [ stmts ] "end"
  /// if = "if" expr "then" [ stmts ] [ "else" [ stmts ] ] "end"
  Expr *parseStatement() override {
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
      if (atMisplacedDecl())
        return lacksLet() ? parseLet() : parseMisplacedDecl();
      if (atForeignFor())
        return parseForeignFor("do", KwWhile);
      if (lookAhead().kind == Word && atWord("for")) {
        failExpecting("a statement").help("the only loop is: while condition do ... end");
        setMayBeOutOfSync(true);
      }
      return parseAssignmentOrExpr();
    }
  }

  /// let = "let" defn { defn } "in" stmts "end"
  Expr *parseLet() {
    Nesting nesting(*this);
    Index opener = index();
    expectBefore(KwLet, DeclStarts, "before the definitions");
    auto lacksIn = [this] {
      return at(StatementStarts) && current().startsLine && keywordOfDeclaration() == None;
    };
    ListForm definitions = LetDecls;
    definitions.endsEarly = lacksIn;
    Declarations declarations = parseDeclarations(definitions, opener);
    expectBefore(KwIn, StatementStarts, "after the definitions");
    Expr *body = parseBody(LetBody, opener);
    bool isClosed = closeList(KwEnd, opener);
    Expr *scope = finishScope(opener, std::move(declarations), body, Initialization::OnScopeEntry);
    return isClosed ? scope : toErrorNode(scope);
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
      if (atArrow())
        return parseArrow(first, operand, {"", "^"});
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
      return finish<SizeOfExpr>(first, atTypeInParens() ? parseTypeInParens() : parseType());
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
    TypeExpr *target = accept(Colon) ? parseType() : nullptr;
    expectClosing(RightParen, opener);
    if (!target)
      return finish<ParenExpr>(opener, inner);
    reportForeign(token(opener).span, "casts in parentheses")
        .help("a cast stands in braces, as in {x : int}",
              {{token(opener).span, "{"}, {token(index() - 1).span, "}"}});
    return finish<CastExpr>(opener, inner, target);
  }

  // The functions below are not part of the grammar. They diagnose syntax from other languages.

  /// Whether the definitions that start here have the `in` and the `end` of a `let`.
  bool lacksLet() {
    if (!at(DeclStarts) || !brackets().hasSurplusOf(KwEnd))
      return false;
    constexpr size_t MostTokensAhead = 500;
    for (size_t ahead = 1; ahead < MostTokensAhead && lookAhead(ahead).kind != KwLet; ++ahead)
      if (lookAhead(ahead).kind == KwIn)
        return true;
    return false;
  }

  /// C's `sizeof(int)`. Without a `:` after the parentheses, this is no function type.
  bool atTypeInParens() {
    return at(LeftParen) && lookAhead().kind != RightParen && brackets().partnerOf(index()) &&
           token(brackets().stepOver(index())).kind != Colon;
  }

  TypeExpr *parseTypeInParens() {
    Span opener = current().span;
    bool touchesKeyword = opener.begin == previousEnd();
    TypeExpr *type = parseParenType();
    reportForeign(opener, "types in parentheses")
        .help("'(' starts a function type; other types take no parentheses",
              {{opener, touchesKeyword ? " " : ""}, {type->span.last(), ""}});
    return type;
  }

  /// A cast has its `:` before anything that only statements have.
  bool atBracedStatements() override {
    static constexpr TokenSet OfStatements{Comma, Semicolon, Equal,    KwVar,     KwLet,
                                           KwIf,  KwWhile,   KwReturn, RightBrace};
    if (!at(LeftBrace) || !brackets().partnerOf(index()))
      return false;
    Index next = index() + 1;
    while (token(next).kind != Colon && token(next).kind != EndOfFile &&
           !OfStatements.contains(token(next).kind))
      next = brackets().stepOver(next);
    return token(next).kind != Colon;
  }

  std::vector<Edit> declareAround(const Expr &body, const std::string &declarations) override {
    std::string gap =
        file_.text(body.span).contains('\n') ? "\n" + indentationAt(file_, body.span.begin) : " ";
    return surround(body.span, "let " + declarations + " in" + gap, gap + "end");
  }

  std::vector<Edit> runBefore(const Expr &body, const std::string &statements) override {
    return {insertion(body.span.begin, statements + ", ")};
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
      error.help(Forms.localNamesHelp);
    else if (at(Equal))
      error.help("assignments cannot be chained: write one statement for each");
    else if (inDefinitions)
      error.help("a definition starts with 'fun', 'var' or 'typ'; statements belong in a function, "
                 "or after 'in'");
  }
};

} // namespace

size_t parse(const ParserInput &input) {
  Grammar grammar = pinsFamilyGrammarWithStatements(ThenBranch, LastBranch);
  grammar.brackets.push_back({KwLet, KwEnd});
  grammar.typeExamples = "int, char, bool, void, [10]int, ^int, <x : int, y : int>, (int) : int";
  Prev25Parser parser(input, grammar);
  parser.parseProgram();
  return parser.skippedCount();
}

} // namespace pins::prev25
