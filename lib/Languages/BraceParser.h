// What PINS'23 and PROTEUS have in common. They have no statements: an assignment, an `if` and a
// loop are expressions in braces, and a sequence stands in parentheses.

#pragma once

#include "Languages/PinsFamilyParser.h"

#include "llvm/ADT/StringSet.h"

namespace pins {

class BraceParser : public PinsFamilyParser {
protected:
  BraceParser(const ParserInput &input, const Grammar &grammar, const DeclarationForms &forms,
              const TokenSet &exprStarts)
      : PinsFamilyParser(input, grammar, forms), exprStarts_(exprStarts) {}

  static constexpr llvm::StringRef ControlHelp =
      "'if', 'while' and 'for' stand in braces, as in { if c then e }";
  static constexpr llvm::StringRef SequenceHelp =
      "several expressions stand in parentheses, as in (a, b)";

  /// What follows the counter of a `for`, up to the `:`.
  virtual void parseBounds(ForExpr &loop) = 0;
  /// Whether a `for` runs with its counter at the bound too.
  virtual bool includesBound() const = 0;

  ListForm sequenceUpTo(TokenSet ends) const {
    return {"expression", exprStarts_, TokenKind::Comma, ListForm::Between, ends};
  }
  /// `"(" expr { "," expr } ")"`: a ParenExpr if there is only one, and otherwise a block.
  Expr *parseSequenceInParens();
  /// `NAME "=" bounds`, as a loop that has no body yet.
  ForExpr *parseForHeader();
  /// The `:` before the body of a loop.
  void expectLoopColon();
  /// A function has at least one parameter, and a call one argument. `dummy` is one that is unused.
  void requireParameters(FunDecl &function, llvm::StringRef dummy);
  Expr *requireArguments(Expr *call, llvm::StringRef dummy);
  std::vector<Edit> runBefore(const Expr &body, const std::string &statements) override;

  // What other languages write without braces, or with them: BraceSlips.cpp.
  bool atForeignItem(const ListForm &list) override;
  /// or = and { "|" and }. This also reads an assignment, `if` or loop that lacks its braces.
  Expr *parseOperators();
  /// Says that the target of an assignment in braces starts here, so the next `=` is in order.
  void expectTarget() { target_ = index(); }
  /// An `if` or a loop without its braces, or an `elif` and all that follows it.
  Expr *parseUnbracedControl();
  /// Reads Python's `in range(...)` into `loop`, and returns whether it was there.
  bool acceptForeignBounds(ForExpr &loop);
  /// Whether the current `{` starts a block of C.
  bool atForeignBlock();
  Expr *parseForeignBlock();

private:
  bool takesDummyArgument(llvm::StringRef function);
  bool atForeignReturn() const;
  bool mayGoOn();
  Expr *parseForeignReturn();
  Expr *parseUnbracedAssignment(Index first, Expr *target);
  bool reachKeyword(Index first, llvm::StringRef word, std::vector<Edit> &edits);
  Expr *parseUnbracedFor();
  void parseUnbracedBranch(Index first, TokenKind keyword, std::vector<Edit> &edits,
                           llvm::SmallVectorImpl<Expr *> &parts);

  TokenSet exprStarts_;
  std::optional<Index> target_;
  /// The functions that have no parameter, or one that is never used. Listed on first use.
  std::optional<llvm::StringSet<>> functionsWithoutInput_;
  bool isInUnbracedLoop_ = false;
};

} // namespace pins
