#include "Explore/Stages.h"

#include "AST/TreePrinter.h"
#include "pins/AST/Walk.h"

namespace pins::explore {

/// A long string constant makes a line of IR that no browser would lay out quickly.
constexpr size_t LongestLine = 400;

static json::Value lineToJson(llvm::StringRef text, Span span) {
  std::string shown = printable(text.take_front(LongestLine));
  return json::Array{text.size() > LongestLine ? shown + "..." : shown, span.begin, span.end};
}

json::Value describeFiles(const Frontend &frontend) {
  json::Array files;
  for (const SourceFile &file : frontend.sources().files())
    files.push_back(json::Object{{"name", printable(file.name())},
                                 {"begin", file.span().begin},
                                 {"bytes", bytesToJson(file.text())}});
  return files;
}

json::Value describeTokens(const Frontend &frontend) {
  json::Array tokens;
  for (const LexedToken &token : frontend.tokens())
    tokens.push_back(lineToJson(token.category, token.span));
  return tokens;
}

static json::Value describeDiagnostic(const Diagnostic &diagnostic) {
  json::Array notes;
  for (const Note &note : diagnostic.notes)
    notes.push_back(lineToJson(note.message, note.span));
  json::Array helps;
  for (const Fix &fix : diagnostic.fixes)
    helps.push_back(printable(fix.message));
  return json::Object{{"severity", diagnostic.severity == Severity::Error ? "error" : "warning"},
                      {"message", printableLines(diagnostic.message)},
                      {"span", spanToJson(diagnostic.span)},
                      {"notes", std::move(notes)},
                      {"helps", std::move(helps)}};
}

json::Value describeDiagnostics(const Frontend &frontend) {
  json::Array diagnostics;
  for (const Diagnostic &diagnostic : frontend.diagnostics().sorted())
    diagnostics.push_back(describeDiagnostic(diagnostic));
  return diagnostics;
}

json::Value describeTree(const Frontend &frontend) {
  json::Array lines;
  for (const Decl *decl : frontend.program().decls)
    walk(*decl, [&](const Node &node, unsigned depth) {
      std::string text = describeNode(node, depth, frontend.program(), frontend.sources());
      lines.push_back(lineToJson(text, node.span));
      return true;
    });
  return lines;
}

json::Value describeListing(llvm::ArrayRef<ListedLine> lines) {
  json::Array listing;
  for (const ListedLine &line : lines)
    listing.push_back(lineToJson(line.text, line.span));
  return listing;
}

} // namespace pins::explore
