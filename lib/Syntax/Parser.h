// The parser toolkit: what the grammars have in common. A language derives from Parser, describes
// its operators and brackets in a Grammar, and writes the rules that are its own.

#pragma once

#include "Syntax/TokenCursor.h"
#include "pins/AST/Program.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/SmallVector.h"

#include <vector>

namespace pins {

struct BinaryOperator {
  TokenKind token = TokenKind::None;
  BinaryOp op = BinaryOp::Add;
  /// Higher binds tighter; 0 is for tokens that are no operator.
  unsigned precedence = 0;
};

/// The levels that the languages share, loosest first.
enum Precedence : uint8_t { Disjunction = 1, Conjunction, Comparison, Sum, Product };

struct ListForm;

struct Grammar {
  std::vector<BinaryOperator> operators;
  std::vector<BracketPair> brackets;
  /// Examples of types, for the help after "expected a type".
  llvm::StringRef typeExamples;
  /// The help for C's `*p` or `&x`. Empty if there is none.
  llvm::StringRef pointerHelp = "";
  TokenKind assignment = TokenKind::Equal;
  /// In a language with `if ... end`: the statements up to an `else`, and those up to the `end`.
  const ListForm *thenBranch = nullptr;
  const ListForm *lastBranch = nullptr;
  /// Whether such a statement closes as in `end if`.
  bool repeatsKeywordAfterEnd = false;

  // Tokens that guide the recovery from a syntax error.
  /// The keyword of a function that may be nested, and whose body follows a `=`.
  TokenKind functionKeyword = TokenKind::None;
  /// The tokens that start a declaration. `skipTo` does not skip past them.
  TokenSet declarationStarts = {};
  /// A name after one of these was most likely meant to be declared.
  TokenSet beforeDeclaredName = {};
};

/// A list of statements or declarations. Lists are where the parser recovers from errors.
struct ListForm {
  enum Separation : uint8_t { AfterEach, Between };

  /// "statement", "declaration" and so on.
  llvm::StringRef item;
  /// The tokens that can start an item.
  TokenSet starts;
  /// None if nothing separates the items.
  TokenKind separator;
  Separation separation;
  /// The tokens that can follow the list.
  TokenSet ends;
  bool mayBeEmpty = false;
  /// If true, the list also ends at any token that cannot start an item, other than a name.
  bool isOpenEnded = false;
  /// Set by `parseDeclList`.
  bool holdsDeclarations = false;
  /// If set, this may end the list elsewhere too, as where the indentation shows a missing `end`.
  /// It is an `optional` because an empty `function_ref` is no constant expression to gcc.
  std::optional<llvm::function_ref<bool()>> endsEarly = std::nullopt;

  bool hasEndedEarly() const { return endsEarly && (*endsEarly)(); }
};

/// Everything that a parser reads and writes.
struct ParserInput {
  const TokenizedFile &tokens;
  const Vocabulary &vocabulary;
  Program &program;
  DiagnosticEngine &diagnostics;
};

class Parser : public TokenCursor {
public:
  virtual ~Parser() = default;

protected:
  /// `grammar` must outlive the parser.
  Parser(const ParserInput &input, const Grammar &grammar);

  // The rules that each language writes.
  /// An operand of a binary operator: prefix operators, a primary and postfix operators.
  virtual Expr *parseOperand() = 0;
  virtual TypeExpr *parseType() = 0;
  virtual Expr *parseExpr() { return parseBinary(Disjunction); }
  /// May add help to the error about a token that starts no item of `list`.
  virtual void explainUnexpected(Diagnostic &diagnostic, const ListForm &list) = 0;
  /// Whether an item of `list` starts here that is written as in another language, and that the
  /// list's parser can read all the same.
  virtual bool atForeignItem(const ListForm & /*list*/) { return false; }

  /// Counts one level of nesting for as long as it lives. Past the limit the parser fails.
  class Nesting {
  public:
    explicit Nesting(Parser &parser) : parser_(parser) { parser.reachDepth(++parser.depth_); }
    ~Nesting() { --parser_.depth_; }
    Nesting(const Nesting &) = delete;
    Nesting &operator=(const Nesting &) = delete;

  private:
    Parser &parser_;
  };

  /// Makes a node that reaches from the token at `first` through the last one consumed.
  /// The arguments are evaluated first, so one of them may parse the node's last part.
  template <typename NodeType, typename... Fields>
  NodeType *finish(Index first, Fields &&...fields) {
    return program_.make<NodeType>(spanFrom(first), std::forward<Fields>(fields)...);
  }

  // Expressions: ExprParser.cpp.
  /// Operands joined by operators that bind at least as tightly as `loosest`.
  Expr *parseBinary(unsigned loosest);
  /// Parses an expression in which `=` is not an assignment, and so can only be a typo for `==`.
  Expr *parseCondition();
  bool isInCondition() const { return inCondition_; }
  /// Calls `parse` for a construct that may contain assignments, even if it is part of a condition.
  Expr *parseOutsideCondition(llvm::function_ref<Expr *()> parse);
  /// Parses a condition and the `keyword` after it, such as `then`. After an error in the
  /// condition, resumes at that keyword so that the body is still parsed.
  Expr *parseConditionBefore(TokenKind keyword, const TokenSet &follows);
  /// The second half of that, for a `condition` that began at `first`.
  Expr *expectAfterCondition(Index first, Expr *condition, TokenKind keyword,
                             const TokenSet &follows);
  /// Consumes a prefix operator and parses its operand.
  Expr *parsePrefixOperand();
  Expr *parseUnary(UnaryOp op);
  /// Parses `primary`, then `postfix` on the result until that returns null.
  Expr *parsePostfixChain(llvm::function_ref<Expr *()> primary,
                          llvm::function_ref<Expr *(Index first, Expr *operand)> postfix);
  Expr *parseCall(Index first, Expr *callee);
  Expr *parseField(Index first, Expr *record);
  Expr *parseNameExpr();
  /// A number, character, string, `true` or `false`; anything else is an error.
  Expr *parseLiteral();
  /// Reports a missing expression, and fails unless it is plain where parsing can go on.
  Expr *missingExpr();

  // Keywords of other languages, which lex as names: ForeignWords.cpp.
  /// What the word at `index` stands for, or None.
  TokenKind meaningOfForeignWord(Index index) const;
  /// Reports such a word at the current token.
  void reportForeignWord();
  /// If the current token or the one before it is one, adds help to `error` and returns true.
  bool explainForeignWord(Diagnostic &error);
  /// Whether the token at `index` is an `elif` that the language lacks, with its condition after
  /// it.
  bool isForeignElseIf(Index index);
  /// Whether the current token is the name `word`, used as a keyword in front of an operand.
  bool atWordBeforeOperand(llvm::StringRef word) const;

  // Operators of other languages: ForeignOperators.cpp.
  /// Reports a slip, which is that the language has no `what`.
  Diagnostic &reportForeign(Span span, const llvm::Twine &what);
  /// The text of `span`, for a fix that moves it. The slips in it that were reported after the
  /// first `errorsBefore` diagnostics are mended on the way.
  std::string mendedText(Span span, size_t errorsBefore);
  /// Like `parseOperand`, but also reads `not x`, `*p`, `&x` and C's casts.
  Expr *parseAnyOperand();
  /// Like `parseBinary`, but stops if the first operand is followed by `+=`, `++` or the like.
  Expr *parseUpToUpdate();
  bool atUpdate() const;
  /// Parses the rest of `target += value` or `target++`. `around` goes around the assignment that
  /// the fix puts in its place.
  Expr *parseUpdate(Index first, Expr *target, TypeNotation::Around around = {});
  bool atArrow() const { return at(TokenKind::Minus) && lookAhead().kind == TokenKind::Greater; }
  /// Parses the rest of `pointer->field`. `follow` is the language's own way to dereference.
  Expr *parseArrow(Index first, Expr *pointer, TypeNotation::Around follow);

  // Types as other languages write them: ForeignTypes.cpp.
  /// A type with the stars and lengths of C, and how the language itself writes it.
  struct SpelledType {
    TypeExpr *syntax;
    std::string text;
  };
  /// Whether this starts a declaration of C, such as `int *p`.
  bool atTypeBeforeName() const;
  SpelledType parseSpelledType();
  /// These two add any `*` or `[length]` that comes next to `type`.
  void parseStars(SpelledType &type);
  void parseLengths(SpelledType &type);
  /// Like `parseType`, but also reads `int[10]` and `int*`.
  TypeExpr *parseDeclaredType();

  // Types and declarations: DeclParser.cpp.
  Name parseName(llvm::StringRef role);
  TypeExpr *parsePrimitiveType(TypeKind kind);
  /// A type's name; anything else is an error.
  TypeExpr *parseNamedType();
  /// Parses `name : type`. `role` says in messages what is being named, such as "a parameter".
  FieldSyntax parseTypedName(llvm::StringRef role);
  FunDecl *finishFunction(FunDecl *function, Expr *body);

  // Lists and recovery: ListParser.cpp.
  /// `opener` is the bracket that the list stands in, if there is one.
  llvm::SmallVector<Expr *> parseExprList(const ListForm &list, std::optional<Index> opener,
                                          llvm::function_ref<Expr *()> parseItem);
  llvm::SmallVector<Decl *> parseDeclList(const ListForm &list, std::optional<Index> opener,
                                          llvm::function_ref<Decl *()> parseItem);
  /// Says that the item just parsed needs no separator, because the fix for a slip supplies it.
  void implySeparator() { impliedSeparator_ = index(); }
  bool isSeparatorImplied() const { return impliedSeparator_ == index(); }
  /// Parses the whole file as a list of declarations, into the program.
  void parseTopLevel(const ListForm &list, llvm::function_ref<Decl *()> parseItem);
  Expr *makeBlock(Span span, llvm::ArrayRef<Expr *> items);
  /// Parses a list that has no brackets of its own, and returns it as one block.
  Expr *parseBlock(const ListForm &list, std::optional<Index> opener,
                   llvm::function_ref<Expr *()> parseItem);
  /// Consumes the `closer` of a construct that holds lists, and makes its node. If the closer is
  /// missing, the result is an error node.
  template <typename NodeType, typename... Fields>
  Expr *finishWith(TokenKind closer, Index opener, Fields &&...fields) {
    bool isClosed = closeList(closer, opener);
    Expr *construct = finish<NodeType>(opener, std::forward<Fields>(fields)...);
    return isClosed ? construct : toErrorNode(construct);
  }
  /// Replaces `expr` with an error node. The blocks and scopes inside it are kept, so that later
  /// phases still check them.
  Expr *toErrorNode(Expr *expr);
  /// After a failure, resumes at the next `wanted` token of the construct that began at `first`.
  /// Returns false, and stays failed, if there is none.
  bool skipTo(TokenKind wanted, Index first);
  /// If the current top-level declaration needed error recovery, calls `markMaybeDeclared` for each
  /// name from `first` up to here that looks like a declaration, as in `var x` or `x :`.
  void markSkippedDeclarations(Index first);
  /// If the token at `index` is a name, adds it to `Program::lostNames`, so that its uses are not
  /// reported as undeclared: in the whole program if `mayBeGlobal`, else in the current top-level
  /// declaration.
  void markMaybeDeclared(Index index, bool mayBeGlobal);

  const Vocabulary &vocabulary_;
  const Grammar &grammar_;
  Program &program_;

private:
  void reachDepth(unsigned depth);
  /// Fails, and skips the whole top-level declaration: no inner list recovers.
  void abandonDeclaration();
  BinaryOperator currentOperator();
  Span repairAssignmentInCondition();
  void failOnChainedComparison(const BinaryExpr &before, BinaryOp op);
  Expr *parseForeignOperand();
  bool atForeignNot();
  Expr *parseForeignNot();
  Expr *parseForeignPointerOperator();
  Expr *parseForeignCast();
  TypeExpr *parseForeignType();
  FieldSyntax parseNameAfterType();
  bool lendTypeOfLaterName();
  Expr *parseInteger();
  Expr *parseDecimal();
  const Identifier *internName(llvm::StringRef word);

  /// Calls `parseItem` for each item, and `dropItem` after one that had to be skipped.
  void parseList(const ListForm &list, std::optional<Index> opener,
                 llvm::function_ref<void()> parseItem, llvm::function_ref<void()> dropItem);
  bool atItem(const ListForm &list) { return at(list.starts) || atForeignItem(list); }
  bool atListEnd(const ListForm &list, std::optional<Index> opener);
  void finishItem(const ListForm &list, std::optional<Index> opener);
  bool repairWrongSeparator(const ListForm &list);
  void failOnUnexpected(const ListForm &list);
  void skipItem(const ListForm &list, Index first);
  bool closesEarlierBracket(Index closer, Index first);
  void dropBrokenParts(Decl &decl);
  bool skipExtraSeparator(const ListForm &list);
  bool skipDoubledCloser(const ListForm &list);

  TokenMap<BinaryOperator> operators_;
  unsigned depth_ = 0;
  /// The greatest depth within the operand that is being parsed.
  unsigned deepest_ = 0;
  unsigned listDepth_ = 0;
  /// Where the current top-level declaration starts, and how many tokens were skipped before it.
  Offset topLevelStart_ = 0;
  size_t skippedBeforeTopLevel_ = 0;
  std::optional<Index> impliedSeparator_;
  /// Where the expression for `parseUpToUpdate` starts.
  std::optional<Index> updatedOperand_;
  std::optional<bool> declaresNot_;
  bool abandoned_ = false;
  bool inCondition_ = false;
};

} // namespace pins
