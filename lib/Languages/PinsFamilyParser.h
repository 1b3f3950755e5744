// The syntax that PINS'21, PINS'23, PREV'25 and PROTEUS have in common: declarations that start
// with `fun`, `var` and `typ`, and most types and operators. abba shares none of it.

#pragma once

#include "Syntax/Parser.h"

namespace pins {

/// A grammar with the operators `| & == != < > <= >= + - * / %`, the three kinds of brackets and
/// the keywords of declarations. `notEqual` is the token that the language has for `!=`.
Grammar pinsFamilyGrammar(TokenKind notEqual = TokenKind::BangEqual);

/// The same grammar with what PINS'21 and PREV'25 add: `if` and `while` that end in `end`, and `^`.
Grammar pinsFamilyGrammarWithStatements();

class PinsFamilyParser : public Parser {
protected:
  using Parser::Parser;

  Expr *parseIndex(Index first, Expr *array);
  Expr *parseNameOrCall();
  /// `"(" expr { "," expr } ")"`: a ParenExpr if there is only one, and otherwise a block.
  Expr *parseSequenceInParens(const TokenSet &exprStarts);

  TypeExpr *parsePointerType();
  TypeExpr *parseParenType();
  /// `[length] element`, where the type began at `first`.
  TypeExpr *parseArrayType(Index first, llvm::function_ref<Expr *()> parseLength);
  /// Fields in brackets, from the opening one through `closer`, where the type began at `first`.
  TypeExpr *parseRecordType(Index first, TokenKind closer, bool isUnion);
  virtual void failOnUnclosedRecord(TokenKind closer);
  /// `[ "+" | "-" ] INTEGER`. A negative length is left for the checker to refuse.
  Expr *parseSignedLength();
  TypeDecl *parseTypeDecl(TokenKind beforeType);
  VarDecl *parseVarDecl();
  /// From `fun` through the result type. Recovers at the `=` before the body.
  FunDecl *parseFunctionHeader();
  /// For languages in which a function has at least one parameter and a call one argument.
  void requireParameters(FunDecl &function, llvm::StringRef help);
  Expr *requireArguments(Expr *call, llvm::StringRef help);

private:
  VarDecl *parseParameter();
};

} // namespace pins
