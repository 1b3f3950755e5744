// A file's language is told by trying each candidate. The first one that finds no mistake is right.
// If all find mistakes, the one that understood most of the text is, so that the messages are in
// the language that the user meant.

#include "Frontend/Reading.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Path.h"

#include <bitset>

namespace pins {
namespace {

// What counts for and against a language, in skipped tokens. A word that is a keyword in one
// language and an undeclared name in another outweighs a single slip in punctuation.
constexpr int64_t KeywordWeight = 4;
constexpr int64_t SyntaxErrorWeight = 4;
constexpr int64_t NameErrorWeight = 1;

int64_t countDistinctKeywords(llvm::ArrayRef<Token> tokens) {
  std::bitset<TokenKindCount> seen;
  for (const Token &token : tokens)
    seen.set(static_cast<size_t>(token.kind));
  int64_t count = 0;
  for (size_t kind = 0; kind < TokenKindCount; ++kind)
    count += seen[kind] && isKeyword(static_cast<TokenKind>(kind));
  return count;
}

void parseFile(SourceFile &file, const FrontendOptions &options, Reading &reading) {
  Vocabulary vocabulary = reading.language->vocabulary(options.diagnostics.pedantic);
  file.setTabRule(vocabulary.tabs);
  TokenizedFile tokenized = tokenize(file, vocabulary, reading.diagnostics);
  if (options.lastPhase == Phase::Lexing) {
    for (const Token &token : llvm::drop_end(tokenized.tokens))
      reading.tokens.push_back({token.span, categoryOf(token.kind)});
    return;
  }
  size_t skipped =
      reading.language->parse({tokenized, vocabulary, reading.program, reading.diagnostics});
  reading.fit +=
      KeywordWeight * countDistinctKeywords(tokenized.tokens) - static_cast<int64_t>(skipped);
}

Reading readAs(const Language &language, llvm::ArrayRef<SourceFile *> files, SourceManager &sources,
               const FrontendOptions &options) {
  Reading reading{&language, {}, DiagnosticEngine(options.diagnostics), {}, 0};
  for (SourceFile *file : files)
    parseFile(*file, options, reading);
  auto syntaxErrors = static_cast<int64_t>(reading.diagnostics.errorCount());
  if (options.lastPhase >= Phase::Binding) {
    if (language.loadImports)
      language.loadImports({reading.program, sources, reading.diagnostics, options.importPaths,
                            options.compilesModulesApart});
    language.bindNames(reading.program, reading.diagnostics);
  }
  auto nameErrors = static_cast<int64_t>(reading.diagnostics.errorCount()) - syntaxErrors;
  reading.fit -= SyntaxErrorWeight * syntaxErrors + NameErrorWeight * nameErrors;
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

  // No option may change which language a file is in.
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

  if (options.lastPhase < Phase::Binding || options.diagnostics.pedantic ||
      options.diagnostics.warningsAreErrors)
    return readAs(*best.language, files, sources, options);
  for (SourceFile *file : files)
    file->setTabRule(best.language->vocabulary(/*pedantic=*/false).tabs);
  return best;
}

} // namespace pins
