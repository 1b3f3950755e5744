#include "Languages/BraceParser.h"

#include "Basic/Edits.h"

namespace pins {

using enum TokenKind;

Expr *BraceParser::parseSequenceInParens() {
  Nesting nesting(*this);
  Index opener = index();
  expect(LeftParen);
  // Within a condition, `=` is taken as a mistyped `==` inside parentheses too.
  bool standsInCondition = isInCondition();
  auto items = parseExprList(sequenceUpTo({RightParen}), opener,
                             [&] { return standsInCondition ? parseCondition() : parseExpr(); });
  if (items.size() == 1)
    return finishWith<ParenExpr>(RightParen, opener, items.front());
  return finishWith<BlockExpr>(RightParen, opener, program_.save(items));
}

ForExpr *BraceParser::parseForHeader() {
  Index first = index();
  auto *loop = finish<ForExpr>(first, parseNameExpr(), /*start=*/nullptr, /*bound=*/nullptr,
                               /*step=*/nullptr, /*body=*/nullptr, includesBound());
  if (!acceptForeignBounds(*loop)) {
    expect(Equal);
    parseBounds(*loop);
  }
  return loop;
}

void BraceParser::expectLoopColon() {
  if (atWord("do") || at(KwThen))
    replaceCurrent(Colon, "the body of a loop follows a ':'");
  else
    expectBefore(Colon, exprStarts_, "before the body of the loop");
}

void BraceParser::requireParameters(FunDecl &function, llvm::StringRef dummy) {
  if (!function.parameters.empty() || function.hasBrokenHeader)
    return;
  Offset afterName = function.name.span.end;
  Offset inside = afterName + file_.text({afterName, previousEnd()}).find('(') + 1;
  complain(Diag::ForeignConstruct, function.name.span, vocabulary_.language,
           "functions without parameters")
      .help("add one that is not used, as in (" + dummy + ")", {insertion(inside, dummy)});
  stopSuppressingHere();
  function.hasBrokenHeader = true;
}

bool BraceParser::takesDummyArgument(llvm::StringRef function) {
  if (!functionsWithoutInput_) {
    functionsWithoutInput_.emplace();
    for (Index name = 1; name < tokens_.size(); ++name) {
      bool isDeclared = token(name - 1).kind == KwFun && token(name + 1).kind == LeftParen;
      bool isDummy = text(token(name + 2)) == "_" || token(name + 4).kind == LeftBrace;
      if (isDeclared && (token(name + 2).kind == RightParen || isDummy))
        functionsWithoutInput_->insert(text(token(name)));
    }
  }
  return functionsWithoutInput_->contains(function);
}

Expr *BraceParser::requireArguments(Expr *call, llvm::StringRef dummy) {
  const auto *node = llvm::dyn_cast<CallExpr>(call);
  if (!node || !node->arguments.empty())
    return call;
  Diagnostic &error =
      complain(Diag::ForeignConstruct, call->span, vocabulary_.language, "calls without arguments");
  stopSuppressingHere();
  if (takesDummyArgument(file_.text(node->callee->span)))
    error.help("pass a value that is not used, as in f(" + dummy + ")",
               {insertion(call->span.end - 1, dummy)});
  else
    error.help("every function takes at least one argument");
  return program_.make<ErrorExpr>(call->span);
}

std::vector<Edit> BraceParser::runBefore(const Expr &body, const std::string &statements) {
  if (llvm::isa<BlockExpr, ParenExpr>(body) && file_.text(body.span).starts_with("("))
    return {insertion(body.span.begin + 1, statements + ", ")};
  return surround(body.span, "(" + statements + ", ", ")");
}

} // namespace pins
