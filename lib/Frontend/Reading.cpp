// A file's language is detected by trying each candidate. The first one that finds no error wins.
// If all find errors, the one with the highest score wins, so that the messages are about the
// language that the user meant.

#include "Frontend/Reading.h"

#include "Basic/Text.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

#include <bitset>

namespace pins {
namespace {

// The weights of a language's score. A keyword or library name that the language knows outweighs a
// slip in punctuation. Errors and skipped tokens count logarithmically, since one slip can make a
// parser skip the rest of the file.
constexpr int64_t KnownWordWeight = 5;
constexpr int64_t SyntaxErrorWeight = 4;
constexpr int64_t NameErrorWeight = 1;
constexpr int64_t SkippedTokenWeight = 2;

int64_t magnitudeOf(size_t count) {
  return llvm::bit_width(count);
}

int64_t countDistinctKeywords(llvm::ArrayRef<Token> tokens) {
  std::bitset<TokenKindCount> seen;
  for (const Token &token : tokens)
    seen.set(static_cast<size_t>(token.kind));
  int64_t count = 0;
  for (size_t kind = 0; kind < TokenKindCount; ++kind)
    count += seen[kind] && isKeyword(static_cast<TokenKind>(kind));
  return count;
}

/// Whether parsing stopped at one of the compiler's limits. The tokens skipped there may be valid
/// code, so they must not lower the score.
bool hasMetLimit(DiagnosticEngine &diagnostics) {
  return llvm::any_of(diagnostics.reported(), [](const Diagnostic &diagnostic) {
    return diagnostic.id == Diag::NestingTooDeep || diagnostic.id == Diag::ChainTooLong;
  });
}

TokenizedFile lexFile(SourceFile &file, const Vocabulary &vocabulary,
                      const FrontendOptions &options, Reading &reading) {
  file.setTabRule(vocabulary.tabs);
  TokenizedFile tokenized = tokenize(file, vocabulary, reading.diagnostics);
  if (options.keepsTokens || options.lastPhase == Phase::Lexing)
    for (const Token &token : llvm::drop_end(tokenized.tokens))
      reading.tokens.push_back({token.span, categoryOf(token.kind)});
  return tokenized;
}

void loadImports(SourceManager &sources, const FrontendOptions &options, Reading &reading) {
  auto addSuppliedFile = [&](llvm::StringRef module) -> SourceFile * {
    std::optional<SuppliedFile> supplied =
        options.supplyImport ? options.supplyImport(module) : std::nullopt;
    SourceFile *file = supplied ? sources.add(supplied->name, std::move(supplied->bytes)) : nullptr;
    if (supplied && !file)
      reading.diagnostics.report(Diag::CannotRead, {}, quotedPath(supplied->name),
                                 "it is too large");
    return file;
  };
  Vocabulary vocabulary = reading.language->vocabulary(options.diagnostics.pedantic);
  auto tokenize = [&](SourceFile &file) {
    return lexFile(file, vocabulary, options, reading);
  };
  reading.language->loadImports({reading.program, sources, reading.diagnostics, options.importPaths,
                                 options.compilesModulesApart, addSuppliedFile, tokenize});
}

void parseFile(SourceFile &file, const FrontendOptions &options, Reading &reading,
               llvm::DenseSet<llvm::StringRef> &words) {
  Vocabulary vocabulary = reading.language->vocabulary(options.diagnostics.pedantic);
  TokenizedFile tokenized = lexFile(file, vocabulary, options, reading);
  if (options.lastPhase == Phase::Lexing)
    return;
  size_t skipped =
      reading.language->parse({tokenized, vocabulary, reading.program, reading.diagnostics});
  reading.fit += KnownWordWeight * countDistinctKeywords(tokenized.tokens);
  if (!hasMetLimit(reading.diagnostics))
    reading.fit -= SkippedTokenWeight * magnitudeOf(skipped);
  // Collect the names, so that `readAs` can count library functions even in code that could not be
  // parsed. They identify a language as well as keywords do.
  if (options.lastPhase >= Phase::Binding && reading.diagnostics.hasErrors())
    for (const Token &token : tokenized.tokens)
      if (token.kind == TokenKind::Word)
        words.insert(file.text(token.span));
}

Reading readAs(const Language &language, llvm::ArrayRef<SourceFile *> files, SourceManager &sources,
               const FrontendOptions &options) {
  Reading reading{&language, {}, DiagnosticEngine(options.diagnostics), {}, 0};
  llvm::DenseSet<llvm::StringRef> words;
  for (SourceFile *file : files)
    parseFile(*file, options, reading, words);
  size_t syntaxErrors = reading.diagnostics.errorCount();
  if (options.lastPhase >= Phase::Binding) {
    if (language.loadImports)
      loadImports(sources, options, reading);
    language.bindNames(reading.program, reading.diagnostics);
  }
  size_t nameErrors = reading.diagnostics.errorCount() - syntaxErrors;
  reading.fit -=
      SyntaxErrorWeight * magnitudeOf(syntaxErrors) + NameErrorWeight * magnitudeOf(nameErrors);
  for (const Decl *library : reading.program.predeclared)
    if (library->isUsed || words.contains(library->name.text()))
      reading.fit += KnownWordWeight;
  return reading;
}

llvm::SmallVector<const Language *> candidatesFor(const SourceFile &file,
                                                  const FrontendOptions &options) {
  if (const Language *chosen = findLanguage(options.language))
    return {chosen};
  std::string extension = llvm::sys::path::extension(file.name()).lower();
  llvm::SmallVector<const Language *> candidates;
  for (const Language *language : allLanguages())
    if (llvm::is_contained(language->extensions, extension))
      candidates.push_back(language);
  return candidates.empty() ? llvm::to_vector(allLanguages()) : candidates;
}

} // namespace

Reading readSources(llvm::ArrayRef<SourceFile *> files, SourceManager &sources,
                    const FrontendOptions &options) {
  auto candidates = candidatesFor(*files.front(), options);
  if (candidates.size() == 1)
    return readAs(*candidates.front(), files, sources, options);

  // The trials use fixed options, so that the user's options cannot change the detected language.
  FrontendOptions trial = options;
  trial.lastPhase = Phase::Binding;
  trial.diagnostics.pedantic = trial.diagnostics.warningsAreErrors = false;
  Reading best;
  for (const Language *language : candidates) {
    Reading reading = readAs(*language, files, sources, trial);
    if (!best.language || !reading.diagnostics.hasErrors() || reading.fit > best.fit)
      best = std::move(reading);
    if (!best.diagnostics.hasErrors())
      break;
  }

  // The winning trial is the result, unless it ran with other options than the real ones.
  if (options.lastPhase < Phase::Binding || options.diagnostics.pedantic ||
      options.diagnostics.warningsAreErrors)
    return readAs(*best.language, files, sources, options);
  // A later trial may have left its own tab rule in the files.
  for (SourceFile *file : files)
    file->setTabRule(best.language->vocabulary(/*pedantic=*/false).tabs);
  return best;
}

} // namespace pins
