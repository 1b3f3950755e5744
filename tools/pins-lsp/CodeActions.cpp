// The fixes of the compiler's diagnostics, one by one and all at once.

#include "Features.h"

#include "Basic/Edits.h"
#include "Basic/Text.h"

namespace pins::lsp {

static json::Object makeAction(const Client &client, const Analysis &analysis,
                               const Diagnostic &diagnostic, const Fix &fix) {
  std::vector<std::pair<protocol::Location, std::string>> edits;
  edits.reserve(fix.edits.size());
  for (const Edit &edit : fix.edits)
    edits.emplace_back(analysis.locationOf(edit.span), latin1ToUtf8(edit.text));
  json::Object action{
      {"title", latin1ToUtf8(fix.message)},
      {"kind", QuickFixKind},
      {"diagnostics", json::Array{describeDiagnostic(client, analysis, diagnostic)}},
      {"edit", workspaceEdit(edits)}};
  if (client.takesPreferredActions)
    action["isPreferred"] = &fix == certainFixOf(diagnostic);
  return action;
}

static json::Array listQuickFixes(const Client &client, const Analysis &analysis,
                                  protocol::Range range) {
  json::Array actions;
  for (const Diagnostic &diagnostic : analysis.diagnostics().sorted()) {
    if (!analysis.isInDocument(diagnostic.span))
      continue;
    // Whole lines count, since a missing token has no text that the cursor could be on.
    protocol::Range marked = analysis.rangeOf(diagnostic.span);
    if (marked.end.line < range.start.line || marked.start.line > range.end.line)
      continue;
    for (const Fix &fix : diagnostic.fixes)
      if (!fix.edits.empty())
        actions.push_back(makeAction(client, analysis, diagnostic, fix));
  }
  return actions;
}

/// Does what `pinsc fix` does. Its rounds come as one edit, of the whole text.
static std::optional<json::Object> makeFixAll(const Analysis &analysis) {
  const SourceFile &document = analysis.document();
  std::string fixed = analysis.fixedText();
  if (fixed == document.text())
    return std::nullopt;
  std::pair edit{analysis.locationOf(document.span()), latin1ToUtf8(fixed)};
  return json::Object{
      {"title", "fix all that is certain"}, {"kind", FixAllKind}, {"edit", workspaceEdit(edit)}};
}

json::Value listActions(const Client &client, const Analysis &analysis,
                        const CodeActionParams &params) {
  if (!client.takesActionsWithEdits)
    return nullptr;
  // Kinds form a hierarchy, so "source" asks for "source.fixAll" too.
  auto isAskedFor = [&](llvm::StringRef kind) {
    return llvm::any_of(params.only, [&](llvm::StringRef wanted) {
      return kind == wanted || kind.starts_with(wanted.str() + ".");
    });
  };
  json::Array actions;
  if (params.only.empty() || isAskedFor(QuickFixKind))
    actions = listQuickFixes(client, analysis, params.range);
  // Editors ask at every move of the cursor, so the rounds are not run far from any mistake.
  if (isAskedFor(FixAllKind) || (params.only.empty() && !actions.empty()))
    if (std::optional<json::Object> fixAll = makeFixAll(analysis))
      actions.push_back(std::move(*fixAll));
  return actions;
}

} // namespace pins::lsp
