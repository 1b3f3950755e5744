// The documents that are open in the editor, and the programs that they belong to.

#pragma once

#include "Analysis.h"

#include <map>

namespace pins::lsp {

struct Document : Source {
  int64_t version = 0;
  /// Null if the language must be detected from the text.
  const Language *language = nullptr;

  void apply(const protocol::TextDocumentContentChangeEvent &change);
  bool hasModules() const { return language && language->loadImports; }
  llvm::StringRef folder() const;
};

/// Nothing is kept from one request to the next, so nothing can be out of date. The front end is
/// fast enough for that.
class Workspace {
public:
  Document &open(const protocol::TextDocumentItem &item);
  void close(const protocol::URIForFile &uri) { documents_.erase(uri.file().str()); }
  /// Null if it is not open.
  Document *find(const protocol::URIForFile &uri);
  /// The open documents, keyed by path.
  const std::map<std::string, Document> &documents() const { return documents_; }

  /// Analyses a document with the modules that it imports. Returns null if the document is too
  /// large, or is an import file that no source imports or that has unsaved changes.
  std::unique_ptr<Analysis> analyse(const Document &document) const;
  /// Analyses the other sources in the document's folder that may use the name `word`, each as a
  /// program of its own.
  std::vector<std::unique_ptr<Analysis>> analyseNeighbours(const Analysis &analysis,
                                                           llvm::StringRef word) const;
  /// The modules that the sources and the import files in the document's folder declare.
  std::vector<std::string> listModulesBeside(const Analysis &analysis) const;

private:
  std::vector<Source> readFolder(llvm::StringRef folder, const Language &language) const;
  std::unique_ptr<Analysis> analyseImportFile(const Document &document) const;

  std::map<std::string, Document> documents_;
};

} // namespace pins::lsp
