// The compiler's diagnostics, as the protocol has them.

#include "Features.h"

#include "Basic/Text.h"

#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/Support/Path.h"

namespace pins::lsp {

json::Object describeDiagnostic(const Client &client, const Analysis &analysis,
                                const Diagnostic &diagnostic) {
  std::string message = diagnostic.message;
  json::Array notes;
  for (const Note &note : diagnostic.notes) {
    protocol::Location location = analysis.locationOf(note.span);
    if (client.takesRelatedInformation)
      notes.push_back(json::Object{{"location", toOwnedJSON(location)},
                                   {"message", latin1ToUtf8(note.message)}});
    else
      message +=
          llvm::formatv("\nnote: {0}:{1}: {2}", llvm::sys::path::filename(location.uri.file()),
                        location.range.start.line + 1, note.message);
  }
  for (const Fix &fix : diagnostic.fixes)
    message += "\nhelp: " + fix.message;
  auto severity = diagnostic.severity == Severity::Error ? protocol::DiagnosticSeverity::Error
                                                         : protocol::DiagnosticSeverity::Warning;
  json::Object described{{"range", analysis.rangeOf(diagnostic.span)},
                         {"severity", static_cast<int>(severity)},
                         {"code", infoOf(diagnostic.id).name},
                         {"source", analysis.language().name},
                         {"message", latin1ToUtf8(message)}};
  if (client.takesRelatedInformation)
    described["relatedInformation"] = std::move(notes);
  return described;
}

static bool refersToFile(const ModuleDecl::Import &import, const SourceFile &file) {
  // An import file with errors yields no module, so compare the file's name with the imported name.
  return import.module ? touches(file.span(), import.module->span.begin)
                       : llvm::sys::path::stem(file.name()) == import.name.text();
}

/// The span of the import in the document that leads to `file` through the fewest modules, found by
/// breadth-first search. Invalid if there is none.
static Span findImportOf(const Analysis &analysis, const SourceFile &file) {
  struct ImportChain {
    Span start;
    const ModuleDecl::Import *last;
  };
  std::vector<ImportChain> chains;
  for (const Decl *decl : analysis.typedTree().decls)
    if (const auto *module = llvm::dyn_cast<ModuleDecl>(decl);
        module && analysis.isInDocument(module->span))
      for (const ModuleDecl::Import &import : module->imports)
        chains.push_back({import.name.span, &import});

  llvm::SmallPtrSet<const ModuleDecl *, 8> seen;
  for (size_t index = 0; index < chains.size(); ++index) {
    auto [start, last] = chains[index];
    if (refersToFile(*last, file))
      return start;
    if (last->module && seen.insert(last->module).second)
      for (const ModuleDecl::Import &next : last->module->imports)
        chains.push_back({start, &next});
  }
  return {};
}

/// Turns an error in an imported file into one at the document's import of that file. The result
/// has an invalid span if there is no such import.
static Diagnostic moveToImport(const Analysis &analysis, const Diagnostic &error) {
  const SourceFile &file = analysis.fileOf(error.span);
  Diagnostic moved;
  moved.id = error.id;
  moved.span = findImportOf(analysis, file);
  moved.message = "in " + quotedPath(llvm::sys::path::filename(file.name())) + ": " + error.message;
  moved.note(error.span, "the mistake is here");
  return moved;
}

json::Array listDiagnostics(const Client &client, const Analysis &analysis) {
  constexpr size_t MostDiagnostics = 200;
  json::Array list;
  llvm::SmallPtrSet<const SourceFile *, 4> faultyImports;
  for (Diagnostic &diagnostic : analysis.diagnostics().sorted()) {
    if (!diagnostic.span.isValid())
      diagnostic.span = Span::at(analysis.document().span().begin);
    if (!analysis.isInDocument(diagnostic.span) && diagnostic.severity == Severity::Error &&
        faultyImports.insert(&analysis.fileOf(diagnostic.span)).second)
      diagnostic = moveToImport(analysis, diagnostic);
    if (analysis.isInDocument(diagnostic.span) && list.size() < MostDiagnostics)
      list.push_back(describeDiagnostic(client, analysis, diagnostic));
  }
  return list;
}

} // namespace pins::lsp
