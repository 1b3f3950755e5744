#include "pins/Basic/Diagnostic.h"

#include "llvm/ADT/STLExtras.h"

#include <array>

namespace pins {

llvm::ArrayRef<DiagnosticInfo> allDiagnostics() {
  static constexpr std::array Table{
#define DIAGNOSTIC(Id, Name, Class, Message)                                                       \
  DiagnosticInfo{Diag::Id, Name, DiagnosticClass::Class, Message},
#include "pins/Basic/Diagnostics.def"
  };
  return Table;
}

const DiagnosticInfo &infoOf(Diag id) {
  return allDiagnostics()[static_cast<size_t>(id)];
}

std::optional<Diag> findWarning(llvm::StringRef name) {
  for (const DiagnosticInfo &info : allDiagnostics())
    if (info.name == name && info.diagnosticClass != DiagnosticClass::Error)
      return info.id;
  return std::nullopt;
}

Diagnostic &Diagnostic::note(Span where, const llvm::Twine &text) {
  if (where.isValid())
    notes.push_back({where, text.str()});
  return *this;
}

Diagnostic &Diagnostic::help(const llvm::Twine &text, std::vector<Edit> edits) {
  fixes.push_back({text.str(), std::move(edits)});
  return *this;
}

Diagnostic &Diagnostic::guess(const llvm::Twine &text, std::vector<Edit> edits) {
  fixes.push_back({text.str(), std::move(edits), /*isGuess=*/true});
  return *this;
}

DiagnosticEngine::DiagnosticEngine(DiagnosticOptions options)
    : options_(std::move(options)), countByKind_(allDiagnostics().size()) {}

std::optional<Severity> DiagnosticEngine::severityOf(Diag id) const {
  using enum DiagnosticClass;
  DiagnosticClass kind = infoOf(id).diagnosticClass;
  bool isExtension = kind == Extension || kind == SilentExtension;
  if (kind == Error || (isExtension && options_.pedantic))
    return Severity::Error;

  bool isOn = kind == OptionalWarning ? options_.allWarnings : kind != SilentExtension;
  if (auto choice = options_.warnings.find(id); choice != options_.warnings.end())
    isOn = choice->second;
  if (!isOn || options_.noWarnings)
    return std::nullopt;
  return options_.warningsAreErrors ? Severity::Error : Severity::Warning;
}

bool DiagnosticEngine::isSaturated(Diag id) const {
  // The cap is per kind because the phases run one after another: a flood from the lexer must not
  // push out a type error on the first line.
  constexpr unsigned LeastKept = 200;
  return options_.errorLimit != 0 &&
         countByKind_[static_cast<size_t>(id)] >= std::max(options_.errorLimit, LeastKept);
}

Diagnostic &DiagnosticEngine::add(Diag id, Span span, std::string message) {
  std::optional<Severity> severity = severityOf(id);
  if (severity == Severity::Error)
    ++errorCount_;
  bool isDropped = !severity || isSaturated(id);
  if (severity)
    ++countByKind_[static_cast<size_t>(id)];
  if (isDropped) {
    discarded_ = {};
    return discarded_;
  }
  kept_.push_back({id, *severity, span, std::move(message), {}, {}});
  return kept_.back();
}

std::vector<Diagnostic> DiagnosticEngine::sorted() const {
  std::multimap<Offset, const Diagnostic *> byPlace;
  for (const Diagnostic &diagnostic : kept_)
    byPlace.emplace(diagnostic.span.begin, &diagnostic);
  std::vector<Diagnostic> result;
  for (const Diagnostic *diagnostic : llvm::make_second_range(byPlace))
    result.push_back(*diagnostic);
  return result;
}

} // namespace pins
