#include "Analysis.h"

#include "NameIndex.h"

#include "Basic/Edits.h"
#include "Frontend/Fixing.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

namespace pins::lsp {

static std::string folderOf(const Source &source) {
  return llvm::sys::path::parent_path(source.uri.file()).str();
}

Analysis::Analysis(const Source &root, const Language *language, const FolderReader &readFolder)
    : sources_{root}, frontend_(optionsFor(language)) {
  if (language && language->listModules)
    finder_.emplace(sources_.front(), *language, readFolder);
  frontend_.addSource(root.uri.file(), root.text);
  frontend_.run();
  finder_.reset();
  if (hasProgram())
    document_ = &frontend_.sources().files().front();
}

Analysis::~Analysis() = default;

FrontendOptions Analysis::optionsFor(const Language *language) {
  FrontendOptions options;
  options.language = language ? language->id : "";
  options.importPaths = {folderOf(sources_.front())};
  options.keepsTokens = options.keepsNames = true;
  options.supplyImport = [this](llvm::StringRef module) -> std::optional<SuppliedFile> {
    const Source *source = finder_ ? finder_->find(module) : nullptr;
    if (!source)
      return std::nullopt;
    sources_.push_back(*source);
    return SuppliedFile{source->uri.file().str(), source->text};
  };
  return options;
}

std::unique_ptr<Analysis> Analysis::afterEdits(llvm::ArrayRef<Edit> edits) const {
  std::vector<Source> edited;
  for (const SourceFile &file : frontend_.sources().files())
    if (const Source *source = sourceOf(file))
      edited.push_back({source->uri, applyEdits(file, file.span(), edits)});
  return std::make_unique<Analysis>(edited.front(), &language(), [&] { return edited; });
}

std::string Analysis::fixedText() const {
  std::vector<SuppliedFile> files;
  for (const SourceFile &file : frontend_.sources().files())
    if (!isImportFile(file))
      files.push_back({file.name().str(), file.text().str()});
  FrontendOptions options;
  options.language = language().id;
  options.importPaths = {folderOf(sources_.front())};
  fixInRounds(files, options);
  return files.front().bytes;
}

const NameIndex &Analysis::names() const {
  if (!names_)
    names_ = std::make_unique<NameIndex>(*this);
  return *names_;
}

const SourceFile *Analysis::findFile(llvm::StringRef path) const {
  for (const SourceFile &file : frontend_.sources().files())
    if (file.name() == path)
      return &file;
  return nullptr;
}

const Source *Analysis::sourceOf(const SourceFile &file) const {
  for (const Source &source : sources_)
    if (source.uri.file() == file.name())
      return &source;
  return nullptr;
}

/// Those of `tokens` that start before `offset`.
static llvm::ArrayRef<LexedToken> before(llvm::ArrayRef<LexedToken> tokens, Offset offset) {
  auto startsBefore = [&](const LexedToken &token) {
    return token.span.begin < offset;
  };
  return {tokens.begin(), llvm::partition_point(tokens, startsBefore)};
}

llvm::ArrayRef<LexedToken> Analysis::tokensOf(const SourceFile &file) const {
  llvm::ArrayRef<LexedToken> throughFile = before(frontend_.tokens(), file.span().end);
  return throughFile.drop_front(before(throughFile, file.span().begin).size());
}

llvm::ArrayRef<LexedToken> Analysis::tokensBefore(Offset offset) const {
  return before(tokensOf(fileOf(Span::at(offset))), offset);
}

const LineTable &Analysis::linesOf(const SourceFile &file) const {
  // The front end drops a byte-order mark, but an editor that sends one gives it a column.
  const Source *source = sourceOf(file);
  bool hasMark = source && source->text.starts_with("\uFEFF");
  return lines_.try_emplace(&file, file.text(), hasMark ? 1 : 0).first->second;
}

Offset Analysis::offsetOf(protocol::Position position) const {
  return document_->span().begin + static_cast<Offset>(linesOf(*document_).indexOf(position));
}

protocol::Range Analysis::rangeOf(Span span) const {
  const SourceFile &file = fileOf(span);
  const LineTable &lines = linesOf(file);
  Offset start = file.span().begin;
  return {lines.positionOf(span.begin - start), lines.positionOf(span.end - start)};
}

protocol::Location Analysis::locationOf(Span span) const {
  const SourceFile &file = fileOf(span);
  if (const Source *source = sourceOf(file))
    return {source->uri, rangeOf(span)};
  llvm::SmallString<128> path(file.name());
  llvm::sys::path::make_absolute("/", path);
  return {llvm::cantFail(protocol::URIForFile::fromFile(path)), rangeOf(span)};
}

void forEachNode(const Program &program, llvm::function_ref<void(const Node &)> visit) {
  for (const Decl *decl : program.decls)
    walk(*decl, [&](const Node &node, unsigned /*depth*/) {
      visit(node);
      return true;
    });
}

} // namespace pins::lsp
