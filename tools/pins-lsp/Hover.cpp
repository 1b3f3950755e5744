// What the name or the expression under the cursor is.

#include "Features.h"
#include "NameIndex.h"

#include "Basic/Text.h"

namespace pins::lsp {

static json::Value makeHover(const Client &client, protocol::Range range, const std::string &code,
                             const std::string &remark = "") {
  protocol::Hover result(range);
  if (client.prefersMarkdown)
    result.contents = {protocol::MarkupKind::Markdown, "```\n" + code + "\n```" + remark};
  else
    result.contents = {protocol::MarkupKind::PlainText, code + remark};
  return result;
}

static std::string remarkOn(const Symbol &symbol) {
  if (!symbol.span.isValid())
    return "\nProvided by the language.";
  if (!symbol.isCaptured)
    return "";
  return "\nCaptured: it belongs to the function `" +
         latin1ToUtf8(symbol.decl->owner->name.text()) + "`, and an inner function uses it.";
}

/// The innermost expression around `token`. Null if there is none.
static const Expr *findExpression(const Analysis &analysis, Span token) {
  const Expr *found = nullptr;
  forEachNode(analysis.typedTree(), [&](const Node &node) {
    const auto *expr = llvm::dyn_cast<Expr>(&node);
    bool isAround = expr && touches(expr->span, token.begin) && touches(expr->span, token.end);
    if (isAround && (!found || expr->span.size() <= found->span.size()))
      found = expr;
  });
  return found;
}

json::Value hover(const Client &client, const Analysis &analysis, Offset cursor) {
  const TypeNotation &notation = analysis.typedTree().notation;
  if (const Occurrence *name = analysis.names().at(cursor); name && cursor < name->span.end)
    return makeHover(client, analysis.rangeOf(name->span), describe(*name->symbol, notation),
                     remarkOn(*name->symbol));

  if (cursor == analysis.document().span().end)
    return nullptr;
  llvm::ArrayRef<LexedToken> tokens = analysis.tokensBefore(cursor + 1);
  if (tokens.empty() || tokens.back().span.end <= cursor)
    return nullptr;
  const Expr *expr = findExpression(analysis, tokens.back().span);
  if (!expr || !expr->type || expr->type->isError() || expr->type->isVoid() ||
      llvm::isa<BlockExpr, ScopeExpr>(expr))
    return nullptr;
  return makeHover(client, analysis.rangeOf(expr->span), describe(expr->type, notation));
}

} // namespace pins::lsp
