// What the front end knows about one program, and conversions between its spans and the editor's
// positions.

#pragma once

#include "Imports.h"
#include "LineTable.h"
#include "Protocol.h"

#include "Languages/Language.h"
#include "pins/Frontend/Frontend.h"

#include <deque>
#include <map>
#include <memory>

namespace pins::lsp {

class NameIndex;

/// One run of the front end, on a source and the modules that it imports.
class Analysis {
public:
  /// With no `language`, the name and the text of the source decide.
  Analysis(const Source &root, const Language *language, const FolderReader &readFolder);
  ~Analysis();

  /// The analysis of the same sources after `edits`, which must be in source order.
  std::unique_ptr<Analysis> afterEdits(llvm::ArrayRef<Edit> edits) const;

  /// The text of the first source after all the fixes that are certain.
  std::string fixedText() const;

  /// False if the front end refused a source as too large. No other method may be called then.
  bool hasProgram() const { return !frontend_.languageId().empty(); }
  const Language &language() const { return *findLanguage(frontend_.languageId()); }
  const DiagnosticEngine &diagnostics() const { return frontend_.diagnostics(); }
  const Program &typedTree() const { return frontend_.program(); }
  const NameIndex &names() const;

  /// The file that the editor asks about: the first source, unless another is chosen.
  const SourceFile &document() const { return *document_; }
  void setDocument(const SourceFile &file) { document_ = &file; }
  bool isInDocument(Span span) const { return span.isValid() && &fileOf(span) == document_; }

  const SourceFile &fileOf(Span span) const { return frontend_.sources().fileAt(span.begin); }
  /// Null if the program has no such file.
  const SourceFile *findFile(llvm::StringRef path) const;
  /// Whether `file` is an import file, which the front end read from disk to resolve an import.
  bool isImportFile(const SourceFile &file) const { return sourceOf(file) == nullptr; }
  llvm::StringRef textOf(Span span) const { return fileOf(span).text(span); }

  llvm::ArrayRef<LexedToken> tokensOf(const SourceFile &file) const;
  /// The tokens of the file at `offset` that start before it.
  llvm::ArrayRef<LexedToken> tokensBefore(Offset offset) const;

  /// Converts a position in `document()` to an offset.
  Offset offsetOf(protocol::Position position) const;
  protocol::Range rangeOf(Span span) const;
  protocol::Location locationOf(Span span) const;

private:
  const Source *sourceOf(const SourceFile &file) const;
  const LineTable &linesOf(const SourceFile &file) const;
  FrontendOptions optionsFor(const Language *language);

  /// The root, and then the sources that were found for its imports.
  std::deque<Source> sources_;
  std::optional<ModuleFinder> finder_;
  Frontend frontend_;
  const SourceFile *document_ = nullptr;

  mutable std::unique_ptr<NameIndex> names_;
  mutable std::map<const SourceFile *, LineTable> lines_;
};

/// Visits parents before their children.
void forEachNode(const Program &program, llvm::function_ref<void(const Node &)> visit);

/// A cursor just after a piece of text still counts as being on it.
inline bool touches(Span span, Offset cursor) {
  return span.begin <= cursor && cursor <= span.end;
}

} // namespace pins::lsp
