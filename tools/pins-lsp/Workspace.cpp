#include "Workspace.h"

#include "Basic/Encoding.h"
#include "Basic/Files.h"
#include "Basic/Text.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace pins::lsp {

void Document::apply(const protocol::TextDocumentContentChangeEvent &change) {
  if (!change.range) {
    text = change.text;
    return;
  }
  LineTable lines(text);
  size_t begin = lines.indexOf(change.range->start);
  size_t end = std::max(begin, lines.indexOf(change.range->end));
  text.replace(begin, end - begin, change.text);
}

llvm::StringRef Document::folder() const {
  return path::parent_path(uri.file());
}

static bool hasExtensionOf(const Language &language, llvm::StringRef file) {
  return llvm::is_contained(language.extensions, path::extension(file).lower());
}

static const Language *languageOf(const protocol::TextDocumentItem &item) {
  if (const Language *chosen = findLanguage(item.languageId))
    return chosen;
  llvm::SmallVector<const Language *> candidates;
  for (const Language *language : allLanguages())
    if (hasExtensionOf(*language, item.uri.file()))
      candidates.push_back(language);
  return candidates.size() == 1 ? candidates.front() : nullptr;
}

Document &Workspace::open(const protocol::TextDocumentItem &item) {
  return documents_[item.uri.file().str()] = {
             {item.uri, item.text}, item.version, languageOf(item)};
}

Document *Workspace::find(const protocol::URIForFile &uri) {
  auto found = documents_.find(uri.file().str());
  return found == documents_.end() ? nullptr : &found->second;
}

/// Open documents come first, and their text in the editor replaces the text on disk.
std::vector<Source> Workspace::readFolder(llvm::StringRef folder, const Language &language) const {
  std::vector<Source> sources;
  for (const auto &[file, document] : documents_)
    if (document.folder() == folder && document.language == &language)
      sources.push_back(document);

  std::vector<std::string> saved;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error), end; entry != end && !error;
       entry.increment(error)) {
    const std::string &file = entry->path();
    if (hasExtensionOf(language, file) && !documents_.contains(file) && fs::is_regular_file(file))
      saved.push_back(file);
  }
  llvm::sort(saved);
  for (const std::string &file : saved)
    if (std::optional<std::string> bytes = llvm::expectedToOptional(readFile(file)))
      sources.push_back(
          {llvm::cantFail(protocol::URIForFile::fromFile(file)), decodeSource(std::move(*bytes))});
  return sources;
}

static bool isImportFile(const Source &source, const Language *language) {
  return language && !language->importFileExtension.empty() &&
         source.uri.file().ends_with(language->importFileExtension);
}

std::unique_ptr<Analysis> Workspace::analyse(const Document &document) const {
  if (isImportFile(document, document.language))
    return analyseImportFile(document);
  auto analysis = std::make_unique<Analysis>(document, document.language, [&] {
    return readFolder(document.folder(), *document.language);
  });
  return analysis->hasProgram() ? std::move(analysis) : nullptr;
}

/// Analyses a source that imports `document`, since the front end reads an import file only to
/// resolve an import. It reads from disk, so there is no result while `document` has unsaved
/// changes.
std::unique_ptr<Analysis> Workspace::analyseImportFile(const Document &document) const {
  const Language &language = *document.language;
  std::vector<Source> folder = readFolder(document.folder(), language);
  for (const Source &source : folder) {
    if (source.uri == document.uri ||
        !llvm::StringRef(source.text).contains(path::stem(document.uri.file())))
      continue;
    auto analysis = std::make_unique<Analysis>(source, &language, [&] { return folder; });
    const SourceFile *file = analysis->findFile(document.uri.file());
    if (file && file->text() == decodeSource(document.text)) {
      analysis->setDocument(*file);
      return analysis;
    }
  }
  return nullptr;
}

std::vector<std::unique_ptr<Analysis>> Workspace::analyseNeighbours(const Analysis &analysis,
                                                                    llvm::StringRef word) const {
  const Language &language = analysis.language();
  if (!language.loadImports)
    return {};
  llvm::StringRef own = analysis.document().name();
  std::vector<Source> folder = readFolder(path::parent_path(own), language);
  auto hasWord = [&](const Source &source) {
    return llvm::StringRef(latin1ToUtf8(source.text)).contains(word);
  };
  // An import file is analysed only as a part of its importer, which need not have the word.
  bool isInImportFile = llvm::any_of(folder, [&](const Source &source) {
    return hasWord(source) && isImportFile(source, &language);
  });
  std::vector<std::unique_ptr<Analysis>> neighbours;
  for (const Source &source : folder)
    if (source.uri.file() != own && (isInImportFile || hasWord(source)) &&
        !isImportFile(source, &language))
      neighbours.push_back(std::make_unique<Analysis>(source, &language, [&] { return folder; }));
  return neighbours;
}

std::vector<std::string> Workspace::listModulesBeside(const Analysis &analysis) const {
  const Language &language = analysis.language();
  std::vector<std::string> modules;
  for (const Source &source : readFolder(path::parent_path(analysis.document().name()), language)) {
    if (isImportFile(source, &language))
      modules.push_back(path::stem(source.uri.file()).str());
    else
      llvm::append_range(modules, modulesIn(source, language));
  }
  return modules;
}

} // namespace pins::lsp
