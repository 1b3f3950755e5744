// Lists of statements and declarations, and recovery from the syntax errors in them.
//
// The aim is one message for each mistake. A separator that is plainly missing or wrong is
// reported, and parsing goes on as if it were right. After any other error the rest of the item is
// skipped (panic-mode recovery) and the item is replaced by an error node, about which later phases
// say nothing.
//
// Skipping can cause follow-on errors, which are suppressed. If a structural token such as `then`
// was skipped, the parser may now be in the wrong construct (`mayBeOutOfSync`), so it does not
// report a token that does not fit, such as the `end` of that `then` (`suppressErrorHere`). And if
// `var x` was skipped, x is recorded (`markMaybeDeclared`) so that its uses are not reported as
// undeclared.

#include "Basic/Text.h"
#include "Syntax/Parser.h"
#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

namespace pins {

using enum TokenKind;

/// Whether the token at `closer` closes a bracket that was opened before the token at `first`.
bool Parser::closesEarlierBracket(Index closer, Index first) {
  std::optional<Index> partner = brackets().partnerOf(closer);
  return partner && *partner < first;
}

bool Parser::atListEnd(const ListForm &list, std::optional<Index> opener) {
  if (hasFailed() || at(EndOfFile) || list.hasEndedEarly())
    return true;
  if (atForeignItem(list))
    return false;
  if (at(list.ends))
    return true;
  auto isNeverClosed = [&] {
    return opener && brackets().partnerOf(*opener).value_or(0) < index();
  };
  if (!at(list.starts))
    return (list.isOpenEnded && !at(Word)) || isNeverClosed() ||
           closesEarlierBracket(index(), index());

  // At the left margin, a declaration in a bracket that is never closed belongs to the top level.
  bool isAtMargin =
      current().startsLine && file_.text({previousEnd(), current().span.begin}).ends_with("\n");
  return list.starts.contains(grammar_.functionKeyword) && isAtMargin && isNeverClosed();
}

void Parser::finishItem(const ListForm &list, std::optional<Index> opener) {
  if (hasFailed() || list.separator == None || isSeparatorImplied() || skipDoubledCloser(list))
    return;
  auto where = [&] {
    return "after the " + list.item.str();
  };
  bool isBetween = list.separation == ListForm::Between;
  // If the list ends ahead of the separator, that belongs to the list around it.
  if (isBetween && list.hasEndedEarly())
    return;
  if (accept(list.separator)) {
    if (isBetween && (at(list.ends) || at(EndOfFile)) && !atForeignItem(list)) {
      Span separator = token(index() - 1).span;
      complain(Diag::ExtraToken, separator, quote(list.separator),
               "is followed by no " + list.item.str())
          .help("remove it: it stands only between " + list.item + "s", {{separator, ""}});
    }
    return;
  }

  bool isAtEnd = atListEnd(list, opener);
  if (isAtEnd && isBetween)
    return;
  bool startsItem =
      atItem(list) && (current().startsLine || isKeyword(kind())) && !isForeignElseIf(index());
  if (isAtEnd || startsItem) {
    complainMissing(list.separator, where());
  } else if (repairWrongSeparator(list)) {
    return;
  } else if (brackets().isCloser(index())) {
    failOnUnexpected(list);
  } else {
    Diagnostic &diagnostic = complainExpecting(quote(list.separator) + " " + where());
    if (!explainForeignWord(diagnostic))
      explainUnexpected(diagnostic, list);
    if (isForeignElseIf(index()))
      advance(); // Otherwise recovery would take this word for the start of the next item.
    fail();
  }
}

/// Reports and skips a closing bracket that was typed twice, as in `f(x));`. Returns whether it
/// did.
bool Parser::skipDoubledCloser(const ListForm &list) {
  bool isDoubled = list.separation == ListForm::AfterEach && kind() == token(index() - 1).kind &&
                   lookAhead().kind == list.separator;
  if (!isDoubled || !brackets().isCloser(index()) || !brackets().hasSurplusOf(kind()))
    return false;
  complain(Diag::ExtraToken, current().span, quote(kind()), "closes nothing")
      .help("remove it", {{current().span, ""}});
  advance();
  return accept(list.separator);
}

/// Reports and consumes a `,` in place of a `;`, or the other way round. Returns whether it did.
bool Parser::repairWrongSeparator(const ListForm &list) {
  if (!at(Comma) && !at(Semicolon))
    return false;
  bool isBetween = list.separation == ListForm::Between;
  bool startsForeignItem = lookingAhead([&] { return atForeignItem(list); });
  bool endsList =
      !startsForeignItem && (list.ends.contains(lookAhead().kind) || lookAhead().kind == EndOfFile);
  if (lookAhead().kind == list.separator) {
    reportSlip(Diag::ExtraToken, current().span, quote(kind()),
               "has no place before " + quote(list.separator))
        .help("remove it", {{current().span, ""}});
    advance();
    return accept(list.separator);
  }
  bool startsItem = (startsForeignItem || list.starts.contains(lookAhead().kind)) &&
                    (isBetween || lookAhead().startsLine);
  if (!endsList && !startsItem)
    return false;

  if (mayBeOutOfSync())
    suppressErrorHere();
  if (isBetween && endsList) {
    Span extra = current().span;
    complain(Diag::ExtraToken, extra, quote(kind()),
             "has no place after the last " + list.item.str())
        .help("remove it", {{extra, ""}});
    advance();
  } else {
    replaceCurrent(list.separator, quote(list.separator) + " stands " +
                                       (isBetween ? "between " : "after ") + list.item.str() + "s");
  }
  return true;
}

void Parser::failOnUnexpected(const ListForm &list) {
  if (mayBeOutOfSync())
    suppressErrorHere();
  Span span = current().span;
  if (brackets().isCloser(index()))
    complain(Diag::ExtraToken, span, quoted(text(current())), "closes nothing");
  else if (Diagnostic &error =
               complainExpecting((list.item.starts_with("e") ? "an " : "a ") + list.item);
           !explainForeignWord(error))
    explainUnexpected(error, list);
  fail();
}

/// Reports and skips a separator where none belongs. Returns whether it did.
bool Parser::skipExtraSeparator(const ListForm &list) {
  bool isUnseparated = list.separator == None && (at(Comma) || at(Semicolon));
  if (!isUnseparated && !at(list.separator))
    return false;
  if (mayBeOutOfSync())
    suppressErrorHere();
  std::string item = list.item.str();
  complain(Diag::ExtraToken, current().span, quote(kind()),
           isUnseparated ? "has no place between " + item + "s" : "follows no " + item)
      .help("remove it", {{current().span, ""}});
  advance();
  if (at(Comma) || at(Semicolon))
    suppressErrorHere();
  return true;
}

/// Skips the rest of the faulty item that starts at `first`: up to its separator, the start of the
/// next item or the end of the list.
void Parser::skipItem(const ListForm &list, Index first) {
  Index error = index();
  Index next = first;
  unsigned column = columnOf(first);
  bool isFunction = token(first).kind == grammar_.functionKeyword;
  for (; token(next).kind != EndOfFile; next = brackets().stepOver(next)) {
    const Token &skipped = token(next);
    if (next >= error) {
      if (skipped.kind == list.separator || closesEarlierBracket(next, first))
        break;
      bool isNextItem =
          list.starts.contains(skipped.kind) && skipped.startsLine && columnOf(next) <= column;
      bool isListEnd = list.ends.contains(skipped.kind) && !brackets().isCloser(next);
      isNextItem |= !abandoned_ && list.separator == None && list.starts.contains(skipped.kind);
      if (next > first && (isNextItem || isListEnd))
        break;
    }
    // Any name in a broken declaration may be one that it was meant to declare.
    if (list.holdsDeclarations)
      markMaybeDeclared(next, /*mayBeGlobal=*/listDepth_ == 1 && !isFunction);
    if (skipped.kind == Equal && isFunction)
      setMayBeOutOfSync(true);
  }
  resumeAt(next);
  if (!accept(list.separator))
    suppressErrorHere();
}

bool Parser::skipTo(TokenKind wanted, Index first) {
  if (abandoned_)
    return false;
  for (Index next = first; !closesEarlierBracket(next, first); next = brackets().stepOver(next)) {
    TokenKind found = token(next).kind;
    if (next >= index() && found == wanted) {
      resumeAt(next);
      return true;
    }
    if (found == Semicolon || found == EndOfFile ||
        (next > first && grammar_.declarationStarts.contains(found)))
      break;
  }
  return false;
}

void Parser::parseList(const ListForm &list, std::optional<Index> opener,
                       llvm::function_ref<void()> parseItem, llvm::function_ref<void()> dropItem) {
  llvm::SaveAndRestore inCondition(inCondition_, false);
  llvm::SaveAndRestore listDepth(listDepth_, listDepth_ + 1);
  if (!list.mayBeEmpty && atListEnd(list, opener)) {
    explainUnexpected(complainExpecting("at least one " + list.item), list);
    if (!opener && !list.isOpenEnded)
      setMayBeOutOfSync(true);
    return dropItem();
  }

  while (!atListEnd(list, opener)) {
    if (skipExtraSeparator(list))
      continue;
    Index first = index();
    if (atItem(list) || at(Invalid))
      parseItem();
    else
      failOnUnexpected(list);
    finishItem(list, opener);
    if (!hasFailed())
      continue;
    if (abandoned_ && listDepth_ > 1)
      return;
    dropItem();
    skipItem(list, first);
    abandoned_ = false;
  }
}

llvm::SmallVector<Expr *> Parser::parseExprList(const ListForm &list, std::optional<Index> opener,
                                                llvm::function_ref<Expr *()> parseItem) {
  llvm::SmallVector<Expr *> items;
  auto dropItem = [&] {
    if (!items.empty() && items.back()->span.end >= previousEnd())
      items.back() = toErrorNode(items.back());
    else
      items.push_back(program_.make<ErrorExpr>(Span::at(previousEnd())));
  };
  parseList(list, opener, [&] { items.push_back(parseItem()); }, dropItem);
  return items;
}

llvm::SmallVector<Decl *> Parser::parseDeclList(const ListForm &list, std::optional<Index> opener,
                                                llvm::function_ref<Decl *()> parseItem) {
  llvm::SmallVector<Decl *> decls;
  auto parseDecl = [&] {
    if (at(Invalid))
      return fail();
    if (Decl *decl = parseItem())
      decls.push_back(decl);
  };
  auto dropItem = [&] {
    if (!decls.empty() && decls.back()->span.end >= previousEnd())
      dropBrokenParts(*decls.back());
  };
  ListForm declarations = list;
  declarations.holdsDeclarations = true;
  parseList(declarations, opener, parseDecl, dropItem);
  return decls;
}

void Parser::parseTopLevel(const ListForm &list, llvm::function_ref<Decl *()> parseItem) {
  Index lastDeclStart = 0;
  auto parseDecl = [&]() -> Decl * {
    // After trouble with brackets, an indented declaration was most likely meant to be local.
    if (mayBeOutOfSync() && current().startsLine && columnOf(index()) > columnOf(lastDeclStart)) {
      parseItem();
      return nullptr;
    }
    markSkippedDeclarations(lastDeclStart);
    bool wasOutOfSync = mayBeOutOfSync();
    setMayBeOutOfSync(false);
    if (!wasOutOfSync)
      stopSuppressingLine();
    lastDeclStart = index();
    topLevelStart_ = current().span.begin;
    skippedBeforeTopLevel_ = skippedCount();
    return parseItem();
  };
  llvm::append_range(program_.decls, parseDeclList(list, std::nullopt, parseDecl));

  // The list ends early at a closing bracket whose opener error recovery has already passed. Skip
  // that bracket and go on.
  while (!at(EndOfFile)) {
    failOnUnexpected(list);
    resumeAt(index() + 1);
    suppressErrorHere();
    llvm::append_range(program_.decls, parseDeclList(list, std::nullopt, parseDecl));
  }
  markSkippedDeclarations(lastDeclStart);
}

Expr *Parser::makeBlock(Span span, llvm::ArrayRef<Expr *> items) {
  return program_.make<BlockExpr>(span, program_.save(items));
}

Expr *Parser::parseBlock(const ListForm &list, std::optional<Index> opener,
                         llvm::function_ref<Expr *()> parseItem) {
  Index first = index();
  auto items = parseExprList(list, opener, parseItem);
  return makeBlock(spanFrom(first), items);
}

Expr *Parser::toErrorNode(Expr *expr) {
  llvm::SmallVector<Expr *> parts;
  llvm::SmallVector<Node *> pending;
  if (!abandoned_)
    pending.push_back(expr);
  while (!pending.empty()) {
    Node *node = pending.pop_back_val();
    if (llvm::isa<BlockExpr, ScopeExpr>(node))
      parts.push_back(llvm::cast<Expr>(node));
    else
      forEachChild(*node, [&](Node &child) { pending.push_back(&child); });
  }
  std::ranges::reverse(parts);
  return program_.make<ErrorExpr>(expr->span, program_.save(parts));
}

void Parser::dropBrokenParts(Decl &decl) {
  TypeExpr *errorType = program_.make<ErrorTypeExpr>(Span::at(decl.span.end));
  if (auto *type = llvm::dyn_cast<TypeDecl>(&decl))
    type->definition = errorType;
  if (auto *variable = llvm::dyn_cast<VarDecl>(&decl)) {
    variable->typeExpr = errorType;
    variable->initializer = nullptr;
  }
  if (auto *function = llvm::dyn_cast<FunDecl>(&decl); function && function->body)
    function->body = toErrorNode(function->body);
}

void Parser::markMaybeDeclared(Index index, bool mayBeGlobal) {
  if (token(index).kind == Word)
    program_.lostNames.push_back(
        {internName(text(token(index))), mayBeGlobal ? 0 : topLevelStart_});
}

void Parser::markSkippedDeclarations(Index first) {
  if (!mayBeOutOfSync() && skippedCount() == skippedBeforeTopLevel_)
    return;
  for (Index next = first; next < index(); ++next) {
    bool followsDeclarer = next > 0 && grammar_.beforeDeclaredName.contains(token(next - 1).kind);
    if (followsDeclarer || token(next + 1).kind == Colon)
      markMaybeDeclared(next, /*mayBeGlobal=*/followsDeclarer && mayBeOutOfSync());
  }
}

} // namespace pins
