// The syntax that PINS'21, PINS'23, PREV'25 and PROTEUS have in common: declarations that start
// with `fun`, `var` and `typ`, and most types and operators. abba shares none of it.

#pragma once

#include "Languages/Hoisting.h"
#include "Syntax/StatementParser.h"

namespace pins {

/// A grammar with the operators `| & == != < > <= >= + - * / %`, the three kinds of brackets and
/// the keywords of declarations. `notEqual` is the token that the language has for `!=`.
Grammar pinsFamilyGrammar(TokenKind notEqual = TokenKind::BangEqual);

/// The same grammar with what PINS'21 and PREV'25 add: `if` and `while` that end in `end`, and `^`.
Grammar pinsFamilyGrammarWithStatements(const ListForm &thenBranch, const ListForm &lastBranch);

/// The few things in which the declarations of these languages differ.
struct DeclarationForms {
  /// The token after the name in a `typ`.
  TokenKind beforeType;
  /// For the edits of fixes.
  llvm::StringRef betweenDeclarations;
  llvm::StringRef betweenStatements;
  TypeNotation::Around assignment;
  /// The result type to suggest for a function that has none.
  llvm::StringRef usualResult;
  /// Says where local names are declared.
  llvm::StringRef localNamesHelp;
};

class PinsFamilyParser : public StatementParser {
protected:
  PinsFamilyParser(const ParserInput &input, const Grammar &grammar, const DeclarationForms &forms)
      : StatementParser(input, grammar), forms_(forms) {}

  // The rules that each language writes.
  /// What follows the header of the function that began at `first`. Null if it has no body.
  virtual Expr *parseFunctionBody(Index first, FunDecl &function) = 0;
  /// For fixes: the edits that make `declarations` local to `body`, or run `statements` before it.
  virtual std::vector<Edit> declareAround(const Expr &body, const std::string &declarations) = 0;
  virtual std::vector<Edit> runBefore(const Expr &body, const std::string &statements) = 0;

  // Expressions and statements.
  Expr *parseIndex(Index first, Expr *array);
  Expr *parseNameOrCall();
  /// assignment = expr [ "=" expr ], in a language where that is a statement
  Expr *parseAssignmentOrExpr();
  /// while = "while" expr "do" statements "end"
  Expr *parseWhile();

  // Types.
  TypeExpr *parsePointerType();
  TypeExpr *parseParenType();
  /// `[length] element`, where the type began at `first`.
  TypeExpr *parseArrayType(Index first, llvm::function_ref<Expr *()> parseLength);
  /// Fields in brackets, from the opening one through `closer`, where the type began at `first`.
  TypeExpr *parseRecordType(Index first, TokenKind closer, bool isUnion);
  /// For a language with records: a type's name, or else C's `struct { ... }`.
  TypeExpr *parseNameOrForeignRecord();
  virtual void failOnUnclosedRecord(TokenKind closer);
  /// `[ "+" | "-" ] INTEGER`. A negative length is left for the checker to refuse.
  Expr *parseSignedLength();

  // Declarations: PinsFamilyDecls.cpp.
  /// Text that a fix must move to a place which is only known later. The edits go to the first
  /// error about any of that text.
  struct Move {
    std::optional<size_t> error;
    std::vector<Edit> edits;
    std::vector<std::string> texts;
    llvm::SmallVector<Decl *, 0> decls;
    std::vector<MisplacedName> names;
    bool isGuess = false;
    /// Some of the text has a syntax error, so it is not plain where it ends.
    bool isBroken = false;
  };
  struct Declarations {
    llvm::SmallVector<Decl *> decls;
    Move initialValues;
  };
  /// program = declarations
  void parseProgramOf(const ListForm &list);
  Declarations parseDeclarations(const ListForm &list, std::optional<Index> opener);
  Expr *finishScope(Index first, Declarations declarations, Expr *body, Initialization when);
  Decl *parseDecl();

  // Declarations as other languages write and place them: PinsFamilySlips.cpp.
  bool atForeignItem(const ListForm &list) override;
  /// The keyword that the declaration here has or needs, or None if none starts here.
  TokenKind keywordOfDeclaration() const;
  /// Whether a declaration starts here, where a statement belongs.
  bool atMisplacedDecl();
  Expr *parseMisplacedDecl();
  /// Calls `parse` for the body of the function that began at `first`, or for the program's if
  /// there is none. The fix for the misplaced declarations in it makes them local to that body.
  Expr *parseAdoptingDecls(std::optional<Index> first, llvm::function_ref<Expr *()> parse);

  const DeclarationForms &forms_;

private:
  struct Variable {
    Name name;
    SpelledType type;
    Expr *value = nullptr;
    std::string valueText = "";
  };
  using Variables = llvm::SmallVector<Variable, 1>;

  TypeDecl *parseTypeDecl();
  VarDecl *parseVarDecl();
  /// From `fun` through the result type. Recovers at the `=` before the body.
  FunDecl *parseFunctionHeader();
  llvm::SmallVector<VarDecl *> parseParameters();
  TypeExpr *parseResultType(Name function);
  /// Consumes a comma, or a `;` in its place before the next `name :`.
  bool acceptComma();

  void consumeKeyword();
  void parseInitialValue(Variable &variable);
  Variables parseVariables();
  Variables parseVariablesAfterType();
  std::optional<SpelledType> guessTypeOfValue();
  void reportForeignVariables(Index first, const Variables &variables);
  std::string spellAssignments(const Variables &variables) const;
  void adoptVariables(const Variables &variables, Span span);
  void startMove(Move &move, size_t errorsBefore);
  void finishMove(Move move, const std::vector<Edit> &arrival);
  void moveInitialValues(Move values, const Expr &body);

  Move initialValues_;
  Move misplaced_;
  /// Where the innermost function starts.
  std::optional<Index> function_;
};

} // namespace pins
