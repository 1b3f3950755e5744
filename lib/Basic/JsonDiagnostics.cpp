// Diagnostics for programs: one JSON object a line.

#include "pins/Basic/DiagnosticPrinter.h"

#include "llvm/Support/JSON.h"

namespace json = llvm::json;

namespace pins {
namespace {

/// JSON is UTF-8, but file names and source text need not be.
json::Value textValue(llvm::StringRef text) {
  return json::isUTF8(text) ? text.str() : json::fixUTF8(text);
}

json::Value positionValue(const SourceFile &file, Offset offset) {
  Position position = file.position(offset);
  return json::Object{
      {"line", position.line}, {"column", position.column}, {"offset", offset - file.span().begin}};
}

json::Value spanValue(Span span, const SourceManager &sources) {
  if (!span.isValid())
    return nullptr;
  const SourceFile &file = sources.fileAt(span.begin);
  return json::Object{{"file", textValue(file.name())},
                      {"start", positionValue(file, span.begin)},
                      {"end", positionValue(file, span.end)}};
}

json::Value fixValue(const Fix &fix, const SourceManager &sources) {
  json::Array edits;
  for (const Edit &edit : fix.edits)
    edits.push_back(
        json::Object{{"span", spanValue(edit.span, sources)}, {"text", textValue(edit.text)}});
  return json::Object{
      {"message", textValue(fix.message)}, {"edits", std::move(edits)}, {"guess", fix.isGuess}};
}

} // namespace

void printDiagnosticAsJson(llvm::raw_ostream &out, const Diagnostic &diagnostic,
                           const SourceManager &sources) {
  json::Array notes;
  for (const Note &note : diagnostic.notes)
    notes.push_back(json::Object{{"span", spanValue(note.span, sources)},
                                 {"message", textValue(note.message)}});
  json::Array fixes;
  for (const Fix &fix : diagnostic.fixes)
    fixes.push_back(fixValue(fix, sources));

  out << json::Object{{"name", infoOf(diagnostic.id).name},
                      {"severity", diagnostic.severity == Severity::Error ? "error" : "warning"},
                      {"message", textValue(diagnostic.message)},
                      {"span", spanValue(diagnostic.span, sources)},
                      {"notes", std::move(notes)},
                      {"fixes", std::move(fixes)}}
      << '\n';
}

} // namespace pins
