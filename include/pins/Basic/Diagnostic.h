// Errors and warnings as data. Nothing here prints; see DiagnosticPrinter.h.

#pragma once

#include "pins/Basic/Span.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"
#include "llvm/Support/FormatVariadic.h"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace pins {

enum class Diag : uint8_t {
#define DIAGNOSTIC(Id, Name, Class, Message) Id,
#include "pins/Basic/Diagnostics.def"
};

enum class DiagnosticClass : uint8_t {
  Error,
  Warning,
  /// A warning that is off unless it is asked for.
  OptionalWarning,
  /// Code that the language definition forbids but pinsc accepts. It is a warning, and an error in
  /// pedantic mode.
  Extension,
  /// Like Extension, but with no warning by default.
  SilentExtension,
};

struct DiagnosticInfo {
  Diag id;
  llvm::StringRef name;
  DiagnosticClass diagnosticClass;
  const char *format;
};

llvm::ArrayRef<DiagnosticInfo> allDiagnostics();
const DiagnosticInfo &infoOf(Diag id);
/// Looks up a warning or an extension by its name. Errors are not found.
std::optional<Diag> findWarning(llvm::StringRef name);

enum class Severity : uint8_t { Warning, Error };

/// Points at a related place.
struct Note {
  Span span;
  std::string message;
};

/// Replaces the text of `span`; an empty span inserts.
struct Edit {
  Span span;
  std::string text;
};

/// Says what to do next and, where that is a mechanical change, gives the edits in source order.
struct Fix {
  std::string message;
  std::vector<Edit> edits;
  /// The edits would mend the error, but the user may have meant something else.
  bool isGuess = false;
};

struct Diagnostic {
  Diag id = Diag::Expected;
  Severity severity = Severity::Error;
  /// Invalid if the problem has no source location, as when a file cannot be read.
  Span span;
  std::string message;
  std::vector<Note> notes;
  std::vector<Fix> fixes;

  /// Adds a note, unless `where` is invalid.
  Diagnostic &note(Span where, const llvm::Twine &text);
  Diagnostic &help(const llvm::Twine &text, std::vector<Edit> edits = {});
  Diagnostic &guess(const llvm::Twine &text, std::vector<Edit> edits);
};

struct DiagnosticOptions {
  bool pedantic = false;
  bool allWarnings = false;
  bool noWarnings = false;
  bool warningsAreErrors = false;
  /// Warnings that are switched on or off by name.
  std::map<Diag, bool> warnings;
  /// How many errors the caller will show; 0 for all. Errors far beyond this limit are counted but
  /// not stored.
  unsigned errorLimit = 20;
};

/// Collects the diagnostics of one compilation.
class DiagnosticEngine {
public:
  explicit DiagnosticEngine(DiagnosticOptions options = {});

  /// Returns the diagnostic, for adding notes and help. It is valid until the next report.
  template <typename... Arguments>
  Diagnostic &report(Diag id, Span span, const Arguments &...arguments) {
    return add(id, span, llvm::formatv(infoOf(id).format, arguments...).str());
  }

  const DiagnosticOptions &options() const { return options_; }
  bool isEnabled(Diag id) const { return severityOf(id).has_value(); }
  /// Whether so many diagnostics with this id are stored that further ones are dropped. Callers can
  /// then skip costly work on notes and fixes.
  bool isSaturated(Diag id) const;
  /// How often `id` was reported while enabled, whether or not it was stored.
  size_t countOf(Diag id) const { return countByKind_[static_cast<size_t>(id)]; }
  size_t errorCount() const { return errorCount_; }
  bool hasErrors() const { return errorCount_ != 0; }

  /// Everything kept so far, in the order of reporting.
  llvm::MutableArrayRef<Diagnostic> reported() { return kept_; }
  /// Everything kept so far, in source order.
  std::vector<Diagnostic> sorted() const;

private:
  Diagnostic &add(Diag id, Span span, std::string message);
  std::optional<Severity> severityOf(Diag id) const;

  DiagnosticOptions options_;
  std::vector<Diagnostic> kept_;
  std::vector<size_t> countByKind_;
  size_t errorCount_ = 0;
  /// `report` returns this dummy for a diagnostic that is dropped, so callers can still add notes.
  Diagnostic discarded_;
};

} // namespace pins
