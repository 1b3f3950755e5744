#include "pins/Frontend/Frontend.h"

#include "Basic/Edits.h"
#include "Basic/Files.h"
#include "Basic/Text.h"
#include "Frontend/Reading.h"
#include "Languages/Editions.h"
#include "Sema/StackUse.h"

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

void Frontend::addSource(llvm::StringRef name, std::string bytes) {
  if (SourceFile *file = sources_.add(name.str(), std::move(bytes)))
    inputs_.push_back(file);
  else
    diagnostics_.report(Diag::CannotRead, {}, quotedPath(name),
                        "it is larger than the limit of 256 MiB");
}

bool Frontend::run() {
  if (!options_.language.empty() && !findLanguage(options_.language))
    diagnostics_.report(Diag::UnknownLanguage, {}, quoted(options_.language),
                        llvm::join(languageIds(), ", "));
  if (diagnostics_.hasErrors() || inputs_.empty())
    return false;

  Reading reading = readSources(inputs_, sources_, options_);
  language_ = reading.language;
  if (inputs_.size() > 1 && !language_->loadImports) {
    diagnostics_.report(Diag::SeveralSources, {}, language_->name, inputs_.size());
    return false;
  }
  program_ = std::move(reading.program);
  diagnostics_ = std::move(reading.diagnostics);
  tokens_ = std::move(reading.tokens);
  if (options_.language.empty())
    for (const SourceFile *file : inputs_)
      warnOfOtherEdition(*file, *language_, diagnostics_);

  if (options_.keepsNames)
    program_.names = makeNameTable(program_, language_->visibility);
  if (options_.lastPhase == Phase::Checking) {
    uint64_t largestTypeBytes = 0;
    CheckerInput input{program_, sources_, diagnostics_, &largestTypeBytes};
    language_->check(input);
    hasCheckedProgram_ = true;
    if (!diagnostics_.hasErrors())
      checkStackUse(program_, largestTypeBytes, diagnostics_);
    if (options_.needsEntry && !program_.entry && !diagnostics_.hasErrors())
      language_->reportMissingEntry(input);
  }
  reconcileEdits(diagnostics_, sources_, language_->vocabulary(/*pedantic=*/false).lineComment);
  return !diagnostics_.hasErrors();
}

} // namespace pins
