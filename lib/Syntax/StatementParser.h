// Statements that close with a keyword, as in `if ... then ... end`.
//
// Beginners write these as C does, with braces, or as Python does, with indentation alone. Both are
// read as they were meant, and each such statement gets one error, whose edits mend all of it.

#pragma once

#include "Syntax/Parser.h"

namespace pins {

class StatementParser : public Parser {
protected:
  using Parser::Parser;

  /// In a language without statements, a statement is an expression.
  virtual Expr *parseStatement() { return parseExpr(); }
  /// The statements of a branch or a loop.
  virtual Expr *parseBody(const ListForm &list, std::optional<Index> opener) {
    return parseBlock(list, opener, [this] { return parseStatement(); });
  }
  /// Whether the current token is a `{` that holds statements, in a language without such braces.
  virtual bool atBracedStatements() { return false; }

  /// A statement whose `end` is still to come.
  struct OpenStatement {
    /// Its first token, and the keyword that its `end` pairs with.
    Index first;
    Index opener = first;
    /// The `{` of the body that is being parsed, if it has one.
    std::optional<Index> brace = std::nullopt;
    /// Whether the indentation shows where that body ends.
    bool isIndented = false;
    /// How many further `end`s it needs: one for each `else if`, and for each `elif`.
    unsigned elseIfs = 0;
    unsigned elifs = 0;
    /// The step of C's `for`, which must move to the end of the body.
    std::string step = "";

    /// The first thing in the statement that the language lacks, and the edits for all of them.
    Span foreignSpan = {};
    std::string foreignConstruct = "";
    std::vector<Edit> edits = {};
  };

  /// if = "if" expr "then" statements [ "else" statements ] "end", with any "elsif" in between
  Expr *parseIf();
  /// Parses the body of a loop and its `end`. Returns whether that was there, or could be supplied.
  bool parseLoopBody(OpenStatement &loop, TokenKind keyword, Expr *&body);
  /// Takes a `{` that stands for the words `opening`, and returns whether there was one.
  bool acceptBraceFor(llvm::StringRef opening, OpenStatement &statement);
  /// How many more `end`s the rest of the file needs than it has. They are counted on first use.
  int64_t &missingEnds();
  /// Parses statements in braces, where the language has the words `opening` and `closing`.
  Expr *parseBracedBody(const ListForm &list, llvm::StringRef opening, llvm::StringRef closing);

  // ForeignLoops.cpp
  /// Whether this starts C's `for (start; condition; step)`, Pascal's `for i = 1 to n`, or Python's
  /// `for i in range(n)`.
  bool atForeignFor();
  bool isForOfC(Index index);
  bool atForOfC() { return !hasFailed() && isForOfC(index()); }
  /// What the fix needs to make a `while` of such a loop.
  struct ForeignForHeader {
    llvm::SmallVector<Expr *> parts;
    /// The edit that leaves the loop's first assignment, and the text after that assignment.
    Edit opening;
    Span rest;
    std::string condition;
    std::string step;
    /// The step is no constant, so the loop may count up or down.
    bool hasUnknownDirection = false;
  };
  ForeignForHeader parseForOfC();
  /// Parses any of those loops. The body of a `while` starts with the words `opening`.
  Expr *parseForeignFor(llvm::StringRef opening, TokenKind keyword);

  /// Python's `range(first, bound, step)`, in which only the bound is required.
  struct Range {
    Span span;
    std::string first = "0";
    std::string bound = "";
    std::string step = "1";
    /// The last value, for a step of 1.
    std::string last = "";
  };
  bool atRange() const { return lookAhead().kind == TokenKind::LeftParen && atWord("range"); }
  Range parseRange(llvm::SmallVectorImpl<Expr *> &parts);

private:
  ForeignForHeader parseCountingFor();
  /// Parses a part of a loop's header into `parts`, and returns its text for a fix.
  std::string parsePart(llvm::SmallVectorImpl<Expr *> &parts, llvm::function_ref<Expr *()> parse);

  Expr *parseBranches(OpenStatement &statement);
  Expr *parseElse(OpenStatement &statement);
  Expr *parseBodyOf(OpenStatement &statement, ListForm list);
  void noteForeign(OpenStatement &statement, const llvm::Twine &construct, Edit edit);

  // StatementEnds.cpp
  bool startsLoopWithoutOpener(Index index);
  int64_t countMissingEnds();
  bool lacksEnd() { return missingEnds() > 0; }
  bool isDedented(const OpenStatement &statement, Index index);
  bool atForeignEnd();
  bool endsBody(const OpenStatement &statement);
  bool close(OpenStatement &statement, TokenKind keyword);
  bool refuseOtherEnd(const OpenStatement &statement);
  bool acceptEnds(OpenStatement &statement, TokenKind keyword);
  bool atOwnEnd(const OpenStatement &statement, TokenKind keyword);
  void consumeEnd(TokenKind keyword);
  bool supplyEnds(OpenStatement &statement, TokenKind keyword, unsigned count);
  void reportMissingEnd(OpenStatement &statement, TokenKind keyword, Edit edit, bool isGuess);
  void replaceWithEnds(OpenStatement &statement, TokenKind keyword);
  std::string spellEnds(TokenKind keyword, unsigned count) const;
  bool endsWithSeparator() const { return grammar_.lastBranch->separation == ListForm::AfterEach; }

  std::optional<int64_t> missingEnds_;
};

} // namespace pins
