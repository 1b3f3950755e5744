// The grammar of PINS'21. Each function has the rule that it parses above it.

#include "Languages/Pins21/Pins21.h"
#include "Languages/PinsFamilyParser.h"

namespace pins::pins21 {
namespace {

using enum TokenKind;

constexpr TokenSet DeclStarts{KwTyp, KwVar, KwFun};
constexpr TokenSet ExprStarts{Word, Integer, Character, KwNone, KwNil, LeftParen, LeftBrace,
                              Bang, Plus,    Minus,     Caret,  KwNew, KwDel,     Invalid};
constexpr TokenSet StatementStarts = ExprStarts.with({KwIf, KwWhile});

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

class Pins21Parser : public PinsFamilyParser {
public:
  Pins21Parser(const ParserInput &input, const Grammar &grammar)
      : PinsFamilyParser(input, grammar) {}

  /// program = decl { decl }
  void parseProgram() {
    parseTopLevel(TopLevel, [this] { return parseDecl(); });
  }

private:
  /// decl = "typ" NAME "=" type ";" | "var" NAME ":" type ";" | function ";"
  Decl *parseDecl() {
    if (at(KwTyp))
      return parseTypeDecl(Equal);
    if (at(KwVar))
      return parseVarDecl();
    return parseFunction();
  }

  /// function = "fun" NAME "(" [ param { "," param } ] ")" ":" type "=" expr
  Decl *parseFunction() {
    FunDecl *function = parseFunctionHeader();
    if (at(Semicolon))
      failExpecting("'=' and the function's body")
          .help("every function has a body, and can be called before its declaration");
    expectBefore(Equal, ExprStarts, "before the function's body");
    if (at(KwIf) || at(KwWhile))
      failExpecting("an expression").help("statements stand in braces: = { ... };");
    if (atWord("return") && atReturnedValue())
      return finishFunction(function, parseForeignReturn());
    return finishFunction(function, parseExpr());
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
    auto decls = parseDeclList(WhereDecls, opener, [this] { return parseDecl(); });
    closeList(RightParen, opener);
    return finish<ScopeExpr>(opener, program_.save(decls), body, Initialization::OnFunctionEntry);
  }

  /// stmts = stmt { stmt }
  Expr *parseStatements(const ListForm &list, Index opener) {
    return parseBlock(list, opener, [this] { return parseStatement(); });
  }

  /// stmt = ( expr [ "=" expr ] | if | while ) ";"
  Expr *parseStatement() {
    if (at(KwIf))
      return parseIf();
    if (at(KwWhile))
      return parseWhile();
    if (atWord("return") && atReturnedValue())
      return parseForeignReturn();
    if (atWord("for") && lookAhead().kind == LeftParen && lookAhead(3).kind == Equal)
      failExpecting("a statement").help(LoopHelp);
    if ((atWord("endif") || atWord("endwhile")) && brackets().hasShortageOf(KwEnd)) {
      failExpecting("'end'").help("every 'if' and 'while' closes with plain 'end'",
                                  {{current().span, "end"}});
      setMayBeOutOfSync(true);
    }
    Index first = index();
    Expr *expr = parseExpr();
    return accept(Equal) ? finish<AssignExpr>(first, expr, parseExpr()) : expr;
  }

  /// if = "if" expr "then" stmts [ "else" stmts ] "end"
  Expr *parseIf() {
    Nesting nesting(*this);
    Index opener = index();
    expect(KwIf);
    Expr *condition = parseConditionBefore(KwThen, StatementStarts);
    Expr *thenBranch = parseStatements(ThenBranch, opener);
    Expr *elseBranch = accept(KwElse) ? parseStatements(LastBranch, opener) : nullptr;
    return skipRepeatedKeyword(finishWith<IfExpr>(KwEnd, opener, condition, thenBranch, elseBranch),
                               KwIf);
  }

  /// while = "while" expr "do" stmts "end"
  Expr *parseWhile() {
    Nesting nesting(*this);
    Index opener = index();
    expect(KwWhile);
    Expr *condition = parseConditionBefore(KwDo, StatementStarts);
    Expr *body = parseStatements(LastBranch, opener);
    return skipRepeatedKeyword(finishWith<WhileExpr>(KwEnd, opener, condition, body), KwWhile);
  }

  // The functions below are not part of the grammar. They diagnose syntax from other languages.

  /// Whether the current word, `return`, is meant as a statement. It is an ordinary name in
  /// PINS'21, but a name cannot be followed by one of these tokens.
  bool atReturnedValue() const {
    static constexpr TokenSet Values{Word,  Integer, Character, KwNone,
                                     KwNil, KwNew,   Bang,      LeftBrace};
    return Values.contains(lookAhead().kind) && !lookAhead().startsLine;
  }

  Expr *parseForeignReturn() {
    Index first = index();
    Span keyword = current().span;
    advance();
    std::array value{parseExpr()};
    Diagnostic &error =
        complain(Diag::ForeignConstruct, keyword, vocabulary_.language, "'return' statement");
    if (lookAhead().kind == KwEnd || lookAhead().kind == KwElse)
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

  /// Other languages repeat the keyword, as in `end if`.
  Expr *skipRepeatedKeyword(Expr *statement, TokenKind keyword) {
    if (at(keyword) && lookAhead().kind == Semicolon) {
      complain(Diag::ExtraToken, current().span, quote(keyword), "has no place after 'end'")
          .help("remove it", {{{previousEnd(), current().span.end}, ""}});
      advance();
    }
    return statement;
  }

  void explainUnexpected(Diagnostic &error, const ListForm &list) override {
    bool inStatements = list.starts.contains(KwIf);
    bool followsWord = index() > 0 && token(index() - 1).kind == Word;
    if (at(KwWhere))
      error.help("'where' needs parentheses around it: ( expression where declarations )");
    else if (inStatements &&
             (at(DeclStarts) || at(KwInt) || at(KwChar) || (at(Colon) && isAfterLoneName())))
      error.help("local names are declared after the code: ( { ... } where var x : int; )");
    else if (inStatements && at(list.ends))
      error.help("to do nothing, write 'none;'");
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
  Grammar grammar = pinsFamilyGrammarWithStatements();
  grammar.typeExamples = "int, char, void, [10]int, ^int";
  Pins21Parser parser(input, grammar);
  parser.parseProgram();
  return parser.skippedCount();
}

} // namespace pins::pins21
