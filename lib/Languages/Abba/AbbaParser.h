// The grammar of abba. Each function has the rule that it parses above it.

#pragma once

#include "Languages/Abba/Abba.h"
#include "Syntax/StatementParser.h"

namespace pins::abba {

class AbbaParser : public StatementParser {
public:
  AbbaParser(const ParserInput &input, const Grammar &grammar)
      : StatementParser(input, grammar), comments_(input.tokens.blockComments) {}

  void parseSourceFile();
  ModuleDecl *parseImportFile();

private:
  using Decls = llvm::SmallVector<Decl *>;

  // ParseModules.cpp
  Decl *parseModule();
  llvm::MutableArrayRef<ModuleDecl::Import> parseImports(TokenKind keyword);
  ModuleDecl *finishModule(Index first, Name name, ModuleDecl::Origin origin,
                           llvm::MutableArrayRef<ModuleDecl::Import> imports, const Decls &members,
                           Expr *body);
  void parseEndOfModule(Name name);
  void parseClosingName(Name declared);
  Decl *parseImportedMember();
  void parseSymbol(Decl &decl);
  std::optional<int32_t> findRecordedValue(Index first) const;

  // ParseDecls.cpp
  /// `parseOne` returns one declaration. For `a, b : T` it appends `a` to its argument, and
  /// returns `b`.
  Decls parseDecls(const ListForm &list, llvm::function_ref<Decl *(Decls &)> parseOne);
  Decl *parseDecl(Decls &earlier);
  Decl *parseVariables(Decls &earlier);
  Decl *parseConstant();
  Decl *parseTypeDeclaration();
  TypeExpr *parseDefinition();
  TypeExpr *parseType() override;
  TypeExpr *parseBaseType();
  bool acceptSemicolon();
  TypeExpr *parseRecord();
  TypeExpr *parseDimensions(Index first, bool isInner);
  Expr *parseInitializer();
  FunDecl *parseHeading();
  void parseSection(llvm::SmallVectorImpl<VarDecl *> &parameters);
  Decl *parseRoutine();
  void parseRoutineBody(Index opener, FunDecl &routine);
  llvm::SmallVector<Name> parseNames(llvm::StringRef role);

  // ParseStatements.cpp
  Expr *parseBody(const ListForm &list, std::optional<Index> opener) override;
  Expr *parseStatement() override;
  Expr *parseAssignmentOrCall();
  Expr *parseWhile();
  Expr *parseLoop(OpenStatement &loop);
  Expr *parseFor();
  Expr *parseExit();

  // ParseExprs.cpp
  Expr *parseExpr() override;
  Expr *parseOperand() override;
  Expr *parsePrimary();
  Expr *parseDesignator();
  Expr *parseSelector(Index first, Expr *operand);
  Expr *parseSubscripts(Index first, Expr *operand);
  Expr *parseBuiltinCall();
  Expr *parseConvert();
  bool acceptRangeDots();

  // ParseSlips.cpp
  bool atBracedStatements() override { return at(TokenKind::LeftBrace); }
  bool atForeignItem(const ListForm &list) override;
  bool atDeclaration() const;
  llvm::SmallVector<Name> parseNamesAfterType(TypeExpr *&type);
  TypeExpr *parseTypeWithoutName(Index declaration);
  bool atForeignRange();
  Expr *parseForeignRange();
  bool atDecrement() const;
  Expr *parseDecrement(Index first, Expr *target);
  Expr *parseMethodCall(Index first, Expr *object);
  Expr *parseBareArguments(Index first, Expr *callee);
  void explainUnexpected(Diagnostic &error, const ListForm &list) override;

  llvm::ArrayRef<Span> comments_;
  std::optional<bool> declaresRange_;
  /// The position of the latest `<-` that is an assignment. Any other `<-` means `<` and `-`.
  Index assigningArrow_ = 0;
  /// The IndexExpr just parsed, if a comma and another subscript follow it: `a[i` in `a[i, j]`.
  const Expr *openSubscripts_ = nullptr;
};

inline constexpr TokenSet BuiltinNames = [] {
  using enum TokenKind;
  return TokenSet{KwLen,  KwOrd,   KwChr,     KwPop,  KwIsempty, KwMalloc,
                  KwFree, KwPrint, KwPrintln, KwRead, KwReadln,  KwPush};
}();

inline constexpr TokenSet ExprStarts = [] {
  using enum TokenKind;
  return BuiltinNames.with({Word, Integer, Decimal, Character, Text, KwUpperTrue, KwUpperFalse,
                            KwNull, KwConvert, LeftParen, Plus, Minus, KwNot, Ampersand, Invalid});
}();

inline constexpr TokenSet StatementStarts = [] {
  using enum TokenKind;
  return BuiltinNames.with(
      {Word, KwIf, KwLoop, KwWhile, KwFor, KwForeach, KwEval, KwExit, KwReturn});
}();

inline constexpr ListForm Statements = [] {
  using enum TokenKind;
  return ListForm{"statement",
                  StatementStarts,
                  Semicolon,
                  ListForm::AfterEach,
                  {KwEnd, KwElse, KwElsif, KwProcedure, KwFunction, KwBegin, KwModule}};
}();

} // namespace pins::abba
