// Renaming. Each language has its own rules about which names clash, so the new name is tried out:
// the renamed program is compiled, and every name in it must still mean what it meant.

#include "Features.h"
#include "Uses.h"

#include "Basic/Text.h"
#include "Syntax/Lexer.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

namespace pins::lsp {

static llvm::Error refuse(const llvm::Twine &reason) {
  return failure(protocol::ErrorCode::RequestFailed, reason);
}

/// As in "main.pins:3".
static std::string describePlace(const Analysis &analysis, Span span) {
  return printable(llvm::sys::path::filename(analysis.fileOf(span).name())) + ":" +
         std::to_string(analysis.rangeOf(span).start.line + 1);
}

static llvm::Expected<const Occurrence &> findRenamable(const Analysis &analysis, Offset cursor) {
  const Occurrence *name = analysis.names().at(cursor);
  if (!name)
    return refuse("there is no declared name here");
  const Symbol &symbol = *name->symbol;
  if (!symbol.span.isValid())
    return refuse(quoted(symbol.name) + " is provided by the language");
  if (analysis.isImportFile(analysis.fileOf(symbol.span)))
    return refuse(quoted(symbol.name) + " is declared in an import file");
  const auto *function = llvm::dyn_cast_if_present<FunDecl>(symbol.decl);
  if (function && (function->routine || (!function->body && !function->hasBrokenHeader)))
    return refuse(quoted(symbol.name) + " is defined outside the program, under that name");
  return *name;
}

static bool isName(const std::string &text, const Language &language) {
  SourceFile file("", text, /*begin=*/1);
  DiagnosticEngine diagnostics;
  Token first = tokenize(file, language.vocabulary(/*pedantic=*/false), diagnostics).tokens.front();
  return first.kind == TokenKind::Word && first.span == file.span() && !diagnostics.hasErrors();
}

/// Refuses to rename if code with errors contains the symbol's name unbound. That may be a use of
/// the symbol, which would keep the old name.
static llvm::Error checkAllUsesAreKnown(const Analysis &analysis, const Symbol &symbol) {
  if (!analysis.diagnostics().hasErrors())
    return llvm::Error::success();
  const FunDecl *owner = symbol.decl ? symbol.decl->owner : nullptr;
  for (const LexedToken &token : analysis.tokensOf(analysis.document())) {
    bool isInReach = !owner || touches(owner->span, token.span.begin);
    if (isInReach && token.category == "name" && analysis.textOf(token.span) == symbol.name &&
        !analysis.names().at(token.span.begin))
      return refuse("a mistake hides what " + quoted(symbol.name) + " means at " +
                    describePlace(analysis, token.span) + "; mend that first");
  }
  return llvm::Error::success();
}

namespace {

/// Maps an offset before some edits to the offset after them. The edits are in source order.
class OffsetMap {
public:
  explicit OffsetMap(llvm::ArrayRef<Edit> edits) : edits_(edits) {
    // The edits can differ in growth: the old name may be in Latin-1 in one file and UTF-8 in
    // another.
    for (const Edit &edit : edits)
      growthBefore_.push_back(growthBefore_.back() + llvm::size(edit.text) - edit.span.size());
  }

  Offset operator()(Offset offset) const {
    auto isEarlier = [&](const Edit &edit) {
      return edit.span.begin < offset;
    };
    return offset + growthBefore_[llvm::partition_point(edits_, isEarlier) - edits_.begin()];
  }

private:
  llvm::ArrayRef<Edit> edits_;
  std::vector<int64_t> growthBefore_ = {0};
};

} // namespace

static bool callsGoToLibrary(const Symbol &symbol) {
  const auto *function = llvm::dyn_cast_if_present<FunDecl>(symbol.decl);
  return function && function->routine;
}

/// The first diagnostic of `after` that `before` does not have, if there is one.
static std::optional<Diagnostic> findNewDiagnostic(const Analysis &before, const Analysis &after,
                                                   const OffsetMap &shifted) {
  std::vector<Diagnostic> old = before.diagnostics().sorted();
  std::vector<Diagnostic> now = after.diagnostics().sorted();
  std::set<std::pair<Diag, Offset>> known;
  for (const Diagnostic &diagnostic : old)
    known.emplace(diagnostic.id, shifted(diagnostic.span.begin));
  for (const Diagnostic &diagnostic : now)
    if (!known.contains({diagnostic.id, diagnostic.span.begin}))
      return diagnostic;
  return std::nullopt;
}

/// Analyses the program with `symbol` renamed to `name`, and refuses if its meaning would change.
static llvm::Error checkRename(const Analysis &before, const Symbol &symbol,
                               const std::string &name) {
  std::vector<Edit> edits;
  for (Span span : before.names().spansOf(symbol)) {
    if (before.isImportFile(before.fileOf(span)))
      return refuse(quoted(symbol.name) + " is used in an import file, at " +
                    describePlace(before, span));
    edits.push_back({span, name});
  }
  std::unique_ptr<Analysis> after = before.afterEdits(edits);
  if (!after->hasProgram())
    return refuse("the new name would make the source too large");
  OffsetMap shifted(edits);
  if (std::optional<Diagnostic> mistake = findNewDiagnostic(before, *after, shifted))
    return refuse(quoted(name) + " would clash: " + latin1ToUtf8(mistake->message));
  if (before.typedTree().entry && !after->typedTree().entry)
    return refuse("the program starts at " + quoted(symbol.name) + ", and finds it by that name");

  for (const Occurrence &old : before.names().occurrences()) {
    const Occurrence *now = after->names().at(shifted(old.span.begin));
    if (!now || now->symbol->span.begin != shifted(old.symbol->span.begin))
      return refuse(quoted(name) + " would clash: the name at " + describePlace(before, old.span) +
                    " would mean something else");
    if (callsGoToLibrary(*now->symbol) && !callsGoToLibrary(*old.symbol))
      return refuse(quoted(name) + " would clash: calls would go to the library's function");
  }
  return llvm::Error::success();
}

Reply prepareRename(const Analysis &analysis, Offset cursor) {
  llvm::Expected<const Occurrence &> name = findRenamable(analysis, cursor);
  if (!name)
    return name.takeError();
  return analysis.rangeOf(name->span);
}

Reply rename(const Workspace &workspace, const Analysis &analysis, Offset cursor,
             const std::string &newName) {
  llvm::Expected<const Occurrence &> name = findRenamable(analysis, cursor);
  if (!name)
    return name.takeError();
  if (!isName(newName, analysis.language()))
    return refuse(quoted(newName) + " is no name in " + analysis.language().name);

  Uses uses(workspace, analysis, *name->symbol);
  for (auto [program, symbol] : uses.programs()) {
    if (llvm::Error error = checkAllUsesAreKnown(*program, *symbol))
      return error;
    if (llvm::Error error = checkRename(*program, *symbol, newName))
      return error;
  }
  std::vector<std::pair<protocol::Location, std::string>> edits;
  for (const protocol::Location &location : uses.locations())
    edits.emplace_back(location, newName);
  return workspaceEdit(edits);
}

} // namespace pins::lsp
