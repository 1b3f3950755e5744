#include "pins/Frontend/Frontend.h"

#include "Basic/Files.h"
#include "Basic/Text.h"
#include "Languages/Language.h"

#include "llvm/ADT/StringExtras.h"

namespace pins {

std::vector<llvm::StringRef> languageIds() {
  std::vector<llvm::StringRef> ids;
  for (const Language *language : allLanguages())
    ids.push_back(language->id);
  return ids;
}

llvm::StringRef Frontend::languageId() const {
  return language_ ? language_->id : "";
}

llvm::StringRef Frontend::languageName() const {
  return language_ ? language_->name : "";
}

void Frontend::addFile(llvm::StringRef path) {
  llvm::Expected<std::string> bytes = readFile(path);
  if (bytes)
    addSource(path == "-" ? "<stdin>" : path.str(), std::move(*bytes));
  else
    diagnostics_.report(Diag::CannotRead, {}, quotedPath(path), llvm::toString(bytes.takeError()));
}

void Frontend::addSource(std::string name, std::string bytes) {
  if (SourceFile *file = sources_.add(name, std::move(bytes)))
    inputs_.push_back(file);
  else
    diagnostics_.report(Diag::CannotRead, {}, quotedPath(name),
                        "it is larger than the limit of 256 MiB");
}

bool Frontend::chooseLanguage() {
  language_ = options_.language.empty() ? allLanguages().front() : findLanguage(options_.language);
  if (!language_)
    diagnostics_.report(Diag::UnknownLanguage, {}, quoted(options_.language),
                        llvm::join(languageIds(), ", "));
  else if (inputs_.size() > 1)
    diagnostics_.report(Diag::SeveralSources, {}, language_->name, inputs_.size());
  return !diagnostics_.hasErrors();
}

void Frontend::parse(SourceFile &file) {
  Vocabulary vocabulary = language_->vocabulary(options_.diagnostics.pedantic);
  file.setTabRule(vocabulary.tabs);
  TokenizedFile tokenized = tokenize(file, vocabulary, diagnostics_);
  if (options_.lastPhase > Phase::Lexing)
    return language_->parse({tokenized, vocabulary, program_, diagnostics_});
  for (const Token &token : llvm::drop_end(tokenized.tokens))
    tokens_.push_back({token.span, categoryOf(token.kind)});
}

bool Frontend::run() {
  if (diagnostics_.hasErrors() || inputs_.empty() || !chooseLanguage())
    return false;
  for (SourceFile *file : inputs_)
    parse(*file);
  if (options_.lastPhase >= Phase::Binding)
    language_->bindNames(program_, diagnostics_);
  if (options_.lastPhase >= Phase::Checking) {
    CheckerInput input{program_, sources_, diagnostics_};
    language_->check(input);
    if (options_.needsEntry && !program_.entry && !diagnostics_.hasErrors())
      language_->reportMissingEntry(input);
  }
  return !diagnostics_.hasErrors();
}

} // namespace pins
