// The answers to an editor's questions about the document of an analysis.

#pragma once

#include "Analysis.h"
#include "Client.h"
#include "Workspace.h"

namespace pins::lsp {

// Diagnostics.cpp
json::Array listDiagnostics(const Client &client, const Analysis &analysis);
json::Object describeDiagnostic(const Client &client, const Analysis &analysis,
                                const Diagnostic &diagnostic);

// CodeActions.cpp
inline constexpr llvm::StringLiteral QuickFixKind = "quickfix";
inline constexpr llvm::StringLiteral FixAllKind = "source.fixAll";
json::Value listActions(const Client &client, const Analysis &analysis,
                        const CodeActionParams &params);

// Hover.cpp
json::Value hover(const Client &client, const Analysis &analysis, Offset cursor);

// References.cpp
json::Value findDefinition(const Analysis &analysis, Offset cursor);
json::Value highlightUses(const Analysis &analysis, Offset cursor);
json::Value findReferences(const Workspace &workspace, const Analysis &analysis, Offset cursor,
                           bool includesDeclaration);

// Rename.cpp
Reply prepareRename(const Analysis &analysis, Offset cursor);
Reply rename(const Workspace &workspace, const Analysis &analysis, Offset cursor,
             const std::string &newName);

// Completion.cpp
json::Value complete(const Client &client, const Workspace &workspace, const Analysis &analysis,
                     Offset cursor);

// SignatureHelp.cpp
json::Value helpWithCall(const Client &client, const Analysis &analysis, Offset cursor);

// Outline.cpp
json::Value outline(const Client &client, const Analysis &analysis);

// SemanticTokens.cpp
json::Value semanticTokenLegend();
json::Value semanticTokens(const Analysis &analysis);

} // namespace pins::lsp
