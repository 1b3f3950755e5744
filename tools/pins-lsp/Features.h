// The answers to an editor's questions about the document of an analysis.

#pragma once

#include "Analysis.h"
#include "Workspace.h"

namespace pins::lsp {

// Diagnostics.cpp
json::Array listDiagnostics(const Analysis &analysis);
json::Object describeDiagnostic(const Analysis &analysis, const Diagnostic &diagnostic);

// CodeActions.cpp
inline constexpr llvm::StringLiteral QuickFixKind = "quickfix";
inline constexpr llvm::StringLiteral FixAllKind = "source.fixAll";
json::Value listActions(const Analysis &analysis, const CodeActionParams &params);

// Hover.cpp
json::Value hover(const Analysis &analysis, Offset cursor);

// References.cpp
json::Value findDefinition(const Analysis &analysis, Offset cursor);
json::Value findReferences(const Workspace &workspace, const Analysis &analysis, Offset cursor,
                           bool includesDeclaration);

// Rename.cpp
Reply prepareRename(const Analysis &analysis, Offset cursor);
Reply rename(const Workspace &workspace, const Analysis &analysis, Offset cursor,
             const std::string &newName);

// Completion.cpp
json::Value complete(const Analysis &analysis, Offset cursor);

// Outline.cpp
json::Value outline(const Analysis &analysis);

// SemanticTokens.cpp
json::Value semanticTokenLegend();
json::Value semanticTokens(const Analysis &analysis);

} // namespace pins::lsp
