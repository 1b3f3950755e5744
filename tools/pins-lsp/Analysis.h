// What the front end knows about one program, and where that is in the editor's terms.

#pragma once

#include "LineTable.h"
#include "Protocol.h"

#include "Languages/Language.h"
#include "pins/Frontend/Frontend.h"

#include <map>
#include <memory>

namespace pins::lsp {

class NameIndex;

struct Source {
  protocol::URIForFile uri;
  std::string text;
};

/// Only checking is done at once, since diagnostics need no more. The rest is made on demand.
class Analysis {
public:
  /// With an empty `language`, the name and the text of the first source decide.
  Analysis(std::vector<Source> sources, llvm::StringRef language);
  ~Analysis();

  /// The analysis of the same sources after `edits`, which must be in source order.
  std::unique_ptr<Analysis> afterEdits(llvm::ArrayRef<Edit> edits) const;

  /// False if the front end refused a source as too large. Nothing else may be asked then.
  bool hasProgram() const { return !checked_.languageId().empty(); }
  const Language &language() const { return *findLanguage(checked_.languageId()); }
  const DiagnosticEngine &diagnostics() const { return checked_.diagnostics(); }
  const Program &typedTree() const { return checked_.program(); }
  /// The tree as it was written, with its names bound. The checker rewrites parts of its own.
  const Program &writtenTree() const;
  const NameIndex &names() const;

  /// The file that the editor asks about: the first source, unless another is chosen.
  const SourceFile &document() const { return *document_; }
  void setDocument(const SourceFile &file) { document_ = &file; }
  bool isInDocument(Span span) const { return span.isValid() && &fileOf(span) == document_; }

  const SourceFile &fileOf(Span span) const { return checked_.sources().fileAt(span.begin); }
  /// Null if the program has no such file.
  const SourceFile *findFile(llvm::StringRef path) const;
  /// Whether the front end found `file` by itself, to resolve an import.
  bool isImportFile(const SourceFile &file) const { return sourceOf(file) == nullptr; }
  llvm::StringRef textOf(Span span) const { return fileOf(span).text(span); }

  /// Without the token for the end of the file.
  llvm::ArrayRef<Token> tokensOf(const SourceFile &file) const;
  /// The tokens of the file at `offset` that start before it.
  llvm::ArrayRef<Token> tokensBefore(Offset offset) const;

  /// Takes a position in the document.
  Offset offsetOf(protocol::Position position) const;
  protocol::Range rangeOf(Span span) const;
  protocol::Location locationOf(Span span) const;

private:
  const Source *sourceOf(const SourceFile &file) const;
  const LineTable &linesOf(const SourceFile &file) const;
  void run(Frontend &frontend) const;

  std::vector<Source> sources_;
  Frontend checked_;
  const SourceFile *document_ = nullptr;

  mutable std::unique_ptr<Frontend> bound_;
  mutable std::unique_ptr<NameIndex> names_;
  mutable std::map<const SourceFile *, LineTable> lines_;
  mutable std::map<const SourceFile *, std::vector<Token>> tokens_;
};

/// Visits parents before their children.
void forEachNode(const Program &program, llvm::function_ref<void(const Node &)> visit);

/// A cursor just after a piece of text still counts as being on it.
inline bool touches(Span span, Offset cursor) {
  return span.begin <= cursor && cursor <= span.end;
}

} // namespace pins::lsp
