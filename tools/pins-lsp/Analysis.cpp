#include "Analysis.h"

#include "NameIndex.h"

#include "Syntax/Lexer.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

namespace pins::lsp {

static FrontendOptions optionsFor(llvm::StringRef language, const Source &first, Phase lastPhase) {
  FrontendOptions options;
  options.language = language.str();
  options.lastPhase = lastPhase;
  options.importPaths = {llvm::sys::path::parent_path(first.uri.file()).str()};
  return options;
}

Analysis::Analysis(std::vector<Source> sources, llvm::StringRef language)
    : sources_(std::move(sources)),
      checked_(optionsFor(language, sources_.front(), Phase::Checking)) {
  run(checked_);
  if (hasProgram())
    document_ = &checked_.sources().files().front();
}

Analysis::~Analysis() = default;

void Analysis::run(Frontend &frontend) const {
  for (const Source &source : sources_)
    frontend.addSource(source.uri.file().str(), source.text);
  frontend.run();
}

std::unique_ptr<Analysis> Analysis::afterEdits(llvm::ArrayRef<Edit> edits) const {
  std::vector<Source> edited;
  for (auto [source, file] : llvm::zip(sources_, checked_.sources().files())) {
    std::string text;
    Span rest = file.span();
    for (const Edit &edit : edits) {
      if (!touches(rest, edit.span.begin))
        continue;
      text += file.text({rest.begin, edit.span.begin});
      text += edit.text;
      rest.begin = edit.span.end;
    }
    text += file.text(rest);
    edited.push_back({source.uri, std::move(text)});
  }
  return std::make_unique<Analysis>(std::move(edited), language().id);
}

const Program &Analysis::writtenTree() const {
  // Both runs read the same files in the same order, so a span means the same in both trees.
  if (!bound_) {
    bound_ =
        std::make_unique<Frontend>(optionsFor(language().id, sources_.front(), Phase::Binding));
    run(*bound_);
  }
  // An import file may have been saved between the two.
  bool haveSameFiles = llvm::equal(
      bound_->sources().files(), checked_.sources().files(),
      [](const SourceFile &left, const SourceFile &right) { return left.span() == right.span(); });
  return haveSameFiles ? bound_->program() : typedTree();
}

const NameIndex &Analysis::names() const {
  if (!names_)
    names_ = std::make_unique<NameIndex>(*this);
  return *names_;
}

const SourceFile *Analysis::findFile(llvm::StringRef path) const {
  for (const SourceFile &file : checked_.sources().files())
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

llvm::ArrayRef<Token> Analysis::tokensOf(const SourceFile &file) const {
  std::vector<Token> &tokens = tokens_[&file];
  if (tokens.empty()) {
    DiagnosticEngine ignored;
    tokens = tokenize(file, language().vocabulary(/*pedantic=*/false), ignored).tokens;
  }
  return llvm::ArrayRef(tokens).drop_back();
}

llvm::ArrayRef<Token> Analysis::tokensBefore(Offset offset) const {
  llvm::ArrayRef<Token> tokens = tokensOf(fileOf(Span::at(offset)));
  auto startsBefore = [&](const Token &token) {
    return token.span.begin < offset;
  };
  return {tokens.begin(), llvm::partition_point(tokens, startsBefore)};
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
