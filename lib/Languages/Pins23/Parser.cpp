// The grammar of PINS'23. Each function has the rule that it parses above it.

#include "Basic/Edits.h"
#include "Languages/BraceParser.h"
#include "Languages/Pins23/Pins23.h"

namespace pins::pins23 {
namespace {

using enum TokenKind;

constexpr TokenSet DeclStarts{KwTyp, KwVar, KwFun};
constexpr TokenSet ExprStarts{Word,      Integer, Text,  KwTrue, KwFalse, LeftParen,
                              LeftBrace, Plus,    Minus, Bang,   Invalid};

constexpr ListForm TopLevel{"definition", DeclStarts, Semicolon, ListForm::Between, {EndOfFile}};
constexpr ListForm WhereDecls{"definition", DeclStarts, Semicolon, ListForm::Between, {RightBrace}};

constexpr DeclarationForms Forms{
    .beforeType = Colon,
    .betweenDeclarations = "; ",
    .betweenStatements = ", ",
    .assignment = {"{ ", " }"},
    .usualResult = "integer",
    .localNamesHelp = "local names follow their expression, as in: e { where var x : integer }"};

class Pins23Parser : public BraceParser {
public:
  Pins23Parser(const ParserInput &input, const Grammar &grammar)
      : BraceParser(input, grammar, Forms, ExprStarts) {}

  /// program = def { ";" def }
  /// def = "typ" NAME ":" type | "var" NAME ":" type | function
  void parseProgram() { parseProgramOf(TopLevel); }

private:
  /// function = "fun" NAME "(" params ")" ":" type "=" expr
  Expr *parseFunctionBody(Index /*first*/, FunDecl &function) override {
    requireParameters(function, "_ : integer");
    expectBefore(Equal, ExprStarts, "before the function's body");
    return parseExpr();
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
    Expr *body = parseOperators();
    if (at(KwWhere))
      return parseBareWhere(first, body);
    if (!atWhereClause())
      return body;

    Nesting nesting(*this);
    Index opener = index();
    expect(LeftBrace);
    expectBefore(KwWhere, DeclStarts, "before the definitions");
    Declarations declarations = parseDeclarations(WhereDecls, opener);
    closeList(RightBrace, opener);
    Expr *scope =
        finishScope(first, std::move(declarations), body, Initialization::OnFunctionEntry);
    if (atWhereClause()) {
      complain(Diag::ExtraToken, lookAhead().span, "'where'", "follows another")
          .help("put all the definitions in one clause");
      fail();
    }
    return scope;
  }

  bool atWhereClause() const {
    bool lacksKeyword = lookAhead().kind == KwVar && !isInCondition();
    return at(LeftBrace) && (lookAhead().kind == KwWhere || lacksKeyword);
  }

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
      return requireArguments(parseNameOrCall(), "0");
    case LeftParen:
      return parseSequenceInParens();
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
    if (atForeignBlock())
      return parseForeignBlock();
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
    expectTarget();
    Expr *target = parseExpr();
    if (atUpdate()) {
      Expr *update = parseUpdate(opener + 1, target);
      expectClosing(RightBrace, opener);
      return finish<ParenExpr>(opener, update);
    }
    if (const auto *binary = llvm::dyn_cast<BinaryExpr>(target);
        binary && binary->op == BinaryOp::Equal && at(RightBrace))
      failExpecting("'='").help("an assignment is written with one '='",
                                {{binary->operatorSpan, "="}});
    if (!accept(Equal))
      failExpecting("'='").help("braces hold one assignment, 'if', 'while' or 'for'; " +
                                SequenceHelp);
    Expr *value = parseExpr();
    expectClosing(RightBrace, opener);
    return finish<AssignExpr>(opener, target, value);
  }

  /// "{" "if" expr "then" expr [ "else" expr ] "}"
  Expr *parseIf(Index opener) {
    Expr *condition = parseConditionBefore(KwThen, ExprStarts);
    Expr *thenBranch = parseBranch(opener);
    Expr *elseBranch = accept(KwElse) ? parseBranch(opener) : nullptr;
    if (!elseBranch && isForeignElseIf(index()))
      elseBranch = parseUnbracedControl();
    expectClosing(RightBrace, opener);
    return finish<IfExpr>(opener, condition, thenBranch, elseBranch);
  }

  /// "{" "while" expr ":" expr "}"
  Expr *parseWhile(Index opener) {
    Expr *condition = parseConditionBefore(Colon, ExprStarts);
    Expr *body = parseBranch(opener);
    expectClosing(RightBrace, opener);
    return finish<WhileExpr>(opener, condition, body);
  }

  /// "{" "for" NAME "=" expr "," expr "," expr ":" expr "}"
  Expr *parseFor(Index opener) {
    ForExpr *loop = parseForHeader();
    expectLoopColon();
    loop->body = parseBranch(opener);
    expectClosing(RightBrace, opener);
    loop->span = spanFrom(opener);
    return loop;
  }

  bool includesBound() const override { return false; }

  void parseBounds(ForExpr &loop) override {
    loop.start = parseExpr();
    expect(Comma);
    loop.bound = parseExpr();
    llvm::StringRef help = "a loop has a start, a bound and a step: { for i = 0, n, 1 : e }";
    if (at(Colon) || atWord("do")) {
      complainExpecting("',' and the step").help(help, {insertion(previousEnd(), ", 1")});
      return;
    }
    if (!accept(Comma))
      failExpecting("',' and the step").help(help);
    loop.step = parseExpr();
  }

  // The functions below are not part of the grammar. They diagnose syntax from other languages.

  /// A branch or a loop's body is one expression. This also reads several, without parentheses.
  Expr *parseBranch(Index opener) {
    Index first = index();
    llvm::SmallVector<Expr *> items{parseExpr()};
    std::vector<Edit> edits;
    while ((at(Comma) || at(Semicolon)) && !brackets().hasShortageOf(RightBrace)) {
      Span separator = advance().span;
      bool isLast = at(RightBrace) || at(KwElse);
      edits.push_back({separator, isLast ? "" : ","});
      if (!isLast)
        items.push_back(parseExpr());
    }
    if (edits.empty())
      return items.front();
    if (items.size() > 1)
      llvm::append_range(edits,
                         surround({items.front()->span.begin, items.back()->span.end}, "(", ")"));
    reportForeign(token(first).span, "lists of expressions without parentheses")
        .note(token(opener + 1).span, "this takes one expression")
        .help(SequenceHelp, edits);
    return makeBlock(spanFrom(first), items);
  }

  /// A `where` without its braces has the definitions that are indented under its expression's
  /// line.
  Expr *parseBareWhere(Index first, Expr *body) {
    Nesting nesting(*this);
    Index keyword = index();
    advance();
    ListForm list = WhereDecls;
    auto isOutside = [&] {
      Index next = index() + (at(Semicolon) ? 1 : 0);
      return !DeclStarts.contains(token(next).kind) || columnOf(next) == 1;
    };
    list.endsEarly = isOutside;
    list.mayBeEmpty = true;
    Declarations declarations = parseDeclarations(list, std::nullopt);
    complain(Diag::ForeignConstruct, token(keyword).span, vocabulary_.language,
             "'where' outside braces")
        .help(Forms.localNamesHelp, surround(spanFrom(keyword), "{ ", " }"));
    return finishScope(first, std::move(declarations), body, Initialization::OnFunctionEntry);
  }

  std::vector<Edit> declareAround(const Expr &body, const std::string &declarations) override {
    return {insertion(body.span.end, " { where " + declarations + " }")};
  }

  void explainUnexpected(Diagnostic &error, const ListForm &list) override {
    bool inDefinitions = list.starts.contains(KwFun);
    if (at(KwWhere) || (at(DeclStarts) && !inDefinitions) ||
        (at(LeftBrace) && DeclStarts.contains(lookAhead().kind)))
      error.help(Forms.localNamesHelp);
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
