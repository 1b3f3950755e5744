// The grammar of PINS'21. Each function has the rule that it parses above it.

#include "Basic/Edits.h"
#include "Languages/Pins21/Pins21.h"
#include "Languages/PinsFamilyParser.h"

namespace pins::pins21 {
namespace {

using enum TokenKind;

constexpr TokenSet DeclStarts{KwTyp, KwVar, KwFun};
constexpr TokenSet ExprStarts{Word, Integer, Character, KwNone, KwNil, LeftParen, LeftBrace,
                              Bang, Plus,    Minus,     Caret,  KwNew, KwDel,     Invalid};
/// No statement starts with `*`, but C's `*p = 1` is read as one.
constexpr TokenSet StatementStarts = ExprStarts.with({KwIf, KwWhile, Star});

constexpr ListForm declarationsUpTo(TokenSet ends) {
  return {"declaration", DeclStarts, Semicolon, ListForm::AfterEach, ends};
}

constexpr ListForm statementsUpTo(TokenSet ends) {
  return {"statement", StatementStarts, Semicolon, ListForm::AfterEach, ends};
}

constexpr ListForm TopLevel = declarationsUpTo({EndOfFile});
constexpr ListForm WhereDecls = declarationsUpTo({RightParen});
constexpr ListForm InBraces = statementsUpTo({RightBrace});
constexpr ListForm ThenBranch = statementsUpTo({KwElse, KwEnd});
constexpr ListForm LastBranch = statementsUpTo({KwEnd});

constexpr llvm::StringRef LoopHelp = "the only loop is: while condition do ... end;";

constexpr DeclarationForms Forms{
    .beforeType = Equal,
    .betweenDeclarations = "; ",
    .betweenStatements = "; ",
    .assignment = {},
    .usualResult = "void",
    .localNamesHelp = "local names are declared after the code: ( { ... } where var x : int; )"};

class Pins21Parser : public PinsFamilyParser {
public:
  Pins21Parser(const ParserInput &input, const Grammar &grammar)
      : PinsFamilyParser(input, grammar, Forms) {}

  /// program = decl { decl }
  /// decl = "typ" NAME "=" type ";" | "var" NAME ":" type ";" | function ";"
  void parseProgram() { parseProgramOf(TopLevel); }

private:
  /// function = "fun" NAME "(" [ param { "," param } ] ")" ":" type "=" expr
  Expr *parseFunctionBody(Index first, FunDecl &function) override {
    if (at(Semicolon))
      return failOnMissingBody(function);
    expectBefore(Equal, ExprStarts, "before the function's body");
    Index start = index();
    Expr *body = parseStatement();
    if (llvm::isa<IfExpr, WhileExpr, AssignExpr>(body) || atFurtherStatement(first))
      return parseUnbracedStatements(first, start, body);
    return at(KwWhere) ? parseBareWhere(first, start, body) : body;
  }

  /// type = "void" | "char" | "int" | NAME | "[" expr "]" type | "^" type | "(" type ")"
  TypeExpr *parseType() override {
    switch (kind()) {
    case KwVoid:
      return parsePrimitiveType(TypeKind::Void);
    case KwChar:
      return parsePrimitiveType(TypeKind::Char);
    case KwInt:
      return parsePrimitiveType(TypeKind::Int);
    case LeftBracket:
      return parseArrayType(index(), [this] { return parseExpr(); });
    case Caret:
      return parsePointerType();
    case LeftParen:
      return parseParenType();
    default:
      return parseNamedType();
    }
  }

  /// prefix = ( "!" | "+" | "-" | "^" | "del" ) prefix | "new" sum | postfix
  Expr *parseOperand() override {
    Index first = index();
    switch (kind()) {
    case Bang:
      return parseUnary(UnaryOp::Not);
    case Plus:
      return parseUnary(UnaryOp::Plus);
    case Minus:
      return parseUnary(UnaryOp::Negate);
    case Caret:
      return finish<AddressOfExpr>(first, parsePrefixOperand());
    case KwDel:
      return finish<DeleteExpr>(first, parsePrefixOperand());
    case KwNew:
      return parseNew();
    default:
      return parsePostfixChain(
          [this] { return parsePrimary(); },
          [this](Index start, Expr *operand) { return parsePostfix(start, operand); });
    }
  }

  /// "new" sum
  Expr *parseNew() {
    Nesting nesting(*this);
    Index first = index();
    expect(KwNew);
    if (at(KwInt) || at(KwChar) || at(LeftBracket))
      failExpecting("a number of bytes").help("every scalar takes 8 bytes, as in (new 8 : ^int)");
    return finish<NewExpr>(first, parseBinary(Sum));
  }

  /// postfix = primary { "[" expr "]" | "^" }
  Expr *parsePostfix(Index first, Expr *operand) {
    if (at(LeftBracket))
      return parseIndex(first, operand);
    if (at(Caret))
      return finish<DerefExpr>(first, operand, advance().span);
    return nullptr;
  }

  /// primary = INT | CHAR | "none" | "nil" | NAME [ "(" args ")" ] | "{" stmts "}" | "(" ... ")"
  Expr *parsePrimary() {
    switch (kind()) {
    case KwNone:
      return program_.make<VoidLiteral>(advance().span);
    case KwNil:
      return program_.make<NilLiteral>(advance().span);
    case Word:
      return parseNameOrCall();
    case LeftBrace:
      return parseBraces();
    case LeftParen:
      return parseParentheses();
    default:
      return parseLiteral();
    }
  }

  /// "{" stmts "}"
  Expr *parseBraces() {
    Nesting nesting(*this);
    Index opener = index();
    expect(LeftBrace);
    auto statements = parseExprList(InBraces, opener, [this] { return parseStatement(); });
    return finishWith<BlockExpr>(RightBrace, opener, program_.save(statements));
  }

  /// "(" expr [ ":" type | "where" decl { decl } ] ")"
  Expr *parseParentheses() {
    Nesting nesting(*this);
    Index opener = index();
    expect(LeftParen);
    Expr *inner = parseExpr();
    if (accept(KwWhere))
      return parseWhere(opener, inner);

    TypeExpr *castTarget = accept(Colon) ? parseType() : nullptr;
    if (at(KwWhere))
      failExpecting("')'").help("a cast and a 'where' each need their own parentheses");
    if (at(Equal))
      failExpecting("')'").help("an assignment is a statement, and statements stand in braces");
    expectClosing(RightParen, opener);
    if (castTarget)
      return finish<CastExpr>(opener, inner, castTarget);
    return finish<ParenExpr>(opener, inner);
  }

  /// decl { decl } ")", after the "where"
  Expr *parseWhere(Index opener, Expr *body) {
    Declarations declarations = parseDeclarations(WhereDecls, opener);
    closeList(RightParen, opener);
    return finishScope(opener, std::move(declarations), body, Initialization::OnFunctionEntry);
  }

  /// stmts = stmt { stmt }
  /// stmt = ( expr [ "=" expr ] | if | while ) ";"
  /// if = "if" expr "then" stmts [ "else" stmts ] "end"
  /// while = "while" expr "do" stmts "end"
  Expr *parseStatement() override {
    if (at(KwIf))
      return parseIf();
    if (at(KwWhile))
      return parseWhile();
    if (atMisplacedDecl())
      return parseMisplacedDecl();
    if (atForeignFor())
      return parseForeignFor("do", KwWhile);
    if (atWordBeforeOperand("return") || (lookAhead().kind == LeftBrace && atWord("return")))
      return parseForeignReturn();
    return parseAssignmentOrExpr();
  }

  // The functions below are not part of the grammar. They diagnose syntax from other languages.

  Expr *failOnMissingBody(const FunDecl &function) {
    Diagnostic &error = failExpecting("'=' and the function's body");
    llvm::StringRef result = file_.text(function.resultExpr->span);
    if (libraryDeclaration(function.name.text()).empty())
      error.help("every function has a body, and can be called before its declaration");
    else
      error.help(
          "a library function is declared with a dummy body",
          {insertion(previousEnd(), result == "void" ? " = none" : " = (0 : " + result + ")")});
    return missingExpr();
  }

  /// Whether a `;` is followed by a statement that is indented under the function at `function`.
  bool atFurtherStatement(Index function) {
    return at(Semicolon) && StatementStarts.contains(lookAhead().kind) &&
           !leavesIndentationOf(function, index() + 1) && lookAhead().startsLine;
  }

  Expr *parseUnbracedStatements(Index function, Index start, Expr *first) {
    llvm::SmallVector<Expr *> statements{first};
    while (atFurtherStatement(function) && accept(Semicolon))
      statements.push_back(parseStatement());
    reportForeign(token(start).span, "statements outside braces")
        .help("statements stand in braces: = { ... };", surround(spanFrom(start), "{ ", "; }"));
    return finish<ErrorExpr>(start, program_.save(statements));
  }

  /// A `where` without its parentheses has the declarations that are indented under the function.
  Expr *parseBareWhere(Index function, Index start, Expr *body) {
    Nesting nesting(*this);
    Span keyword = advance().span;
    ListForm list = WhereDecls;
    auto isOutside = [&] {
      return leavesIndentationOf(function, index());
    };
    list.endsEarly = isOutside;
    Declarations declarations = parseDeclarations(list, std::nullopt);
    reportForeign(keyword, "'where' outside parentheses")
        .help("'where' needs parentheses around it: ( expression where declarations )",
              surround(spanFrom(start), "(", ");"));
    implySeparator();
    return finishScope(start, std::move(declarations), body, Initialization::OnFunctionEntry);
  }

  std::vector<Edit> declareAround(const Expr &body, const std::string &declarations) override {
    return surround(body.span, "(", " where " + declarations + ";)");
  }

  std::vector<Edit> runBefore(const Expr &body, const std::string &statements) override {
    if (llvm::isa<BlockExpr>(body))
      return {insertion(body.span.begin + 1, " " + statements + ";")};
    return surround(body.span, "{ " + statements + "; ", "; }");
  }

  Expr *parseForeignReturn() {
    Index first = index();
    Span keyword = current().span;
    advance();
    std::array value{parseExpr()};
    Diagnostic &error = reportForeign(keyword, "'return' statement");
    // The word can go only where the function ends anyway.
    Index next = index() + (at(Semicolon) ? 1 : 0);
    next += token(next).kind == RightBrace ? 1 : 0;
    next += token(next).kind == Semicolon ? 1 : 0;
    bool endsFunction =
        !StatementStarts.with({KwEnd, KwElse, RightBrace}).contains(token(next).kind);
    if (!endsFunction && columnOf(next) > 1)
      error.help("a function's result is the value of its last statement: assign to a variable "
                 "here, and end with that");
    else
      error.help("a function's result is the value of its last statement",
                 {{{keyword.begin, value[0]->span.begin}, ""}});
    return finish<ErrorExpr>(first, program_.save(value));
  }

  bool isAfterLoneName() const {
    static constexpr TokenSet BeforeStatement{Semicolon, LeftBrace, KwThen, KwElse, KwDo};
    return index() >= 2 && token(index() - 1).kind == Word &&
           BeforeStatement.contains(token(index() - 2).kind);
  }

  void explainUnexpected(Diagnostic &error, const ListForm &list) override {
    bool inStatements = list.starts.contains(KwIf);
    bool followsWord = index() > 0 && token(index() - 1).kind == Word;
    if (at(KwWhere))
      error.help("'where' needs parentheses around it: ( expression where declarations )");
    else if (inStatements &&
             (at(DeclStarts) || at(KwInt) || at(KwChar) || (at(Colon) && isAfterLoneName())))
      error.help(Forms.localNamesHelp);
    else if (inStatements && at(list.ends))
      error.help("to do nothing, write 'none;'", {insertion(previousEnd(), " none;")});
    else if (inStatements && at(Equal))
      error.help("assignments cannot be chained: write one statement for each");
    else if (inStatements && followsWord && text(token(index() - 1)) == "for")
      error.help(LoopHelp);
    else if (at(Colon))
      error.help("a cast needs parentheses around it: ( value : type )");
    else if (at(Equal))
      error.help("an assignment is a statement, and statements stand in braces");
    else if (!inStatements && index() == 0 && at(EndOfFile))
      error.help("the smallest program is: fun main() : void = none;");
    else if (!inStatements && (index() == 0 || token(index() - 1).kind == Semicolon))
      error.help(
          "a declaration starts with 'fun', 'var' or 'typ'; other code belongs in a function");
  }
};

} // namespace

size_t parse(const ParserInput &input) {
  Grammar grammar = pinsFamilyGrammarWithStatements(ThenBranch, LastBranch);
  grammar.typeExamples = "int, char, void, [10]int, ^int";
  Pins21Parser parser(input, grammar);
  parser.parseProgram();
  return parser.skippedCount();
}

} // namespace pins::pins21
