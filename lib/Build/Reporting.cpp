#include "Build/Reporting.h"

#include "Basic/Text.h"
#include "System/Writing.h"
#include "pins/Basic/DiagnosticPrinter.h"

#include "llvm/Support/Process.h"

#include <set>
#include <unistd.h>

using llvm::sys::Process;

namespace pins {

static bool wantsColor(ColorChoice choice) {
  if (choice != ColorChoice::Auto)
    return choice == ColorChoice::Always;
  return Process::GetEnv("NO_COLOR").value_or("").empty() && Process::StandardErrHasColors();
}

/// An extension that a file uses at least this often is a habit, and is shown only once.
constexpr size_t FewestRepeats = 3;

/// Of each such extension, keeps only the first warning, and gives that a count of the others. One
/// that the command line asks for by name is left alone.
static std::vector<Diagnostic> withoutRepeats(const DiagnosticEngine &diagnostics,
                                              const SourceManager &sources) {
  using Key = std::pair<Diag, const SourceFile *>;
  auto keyOf = [&](const Diagnostic &diagnostic) -> std::optional<Key> {
    if (diagnostic.severity != Severity::Warning ||
        infoOf(diagnostic.id).diagnosticClass != DiagnosticClass::Extension ||
        diagnostics.options().warnings.contains(diagnostic.id))
      return std::nullopt;
    return Key{diagnostic.id, &sources.fileAt(diagnostic.span.begin)};
  };
  std::vector<Diagnostic> all = diagnostics.sorted();
  std::map<std::optional<Key>, size_t> counts;
  std::map<Diag, size_t> stored;
  std::map<Diag, std::optional<Key>> lastKeys;
  for (const Diagnostic &diagnostic : all) {
    ++counts[lastKeys[diagnostic.id] = keyOf(diagnostic)];
    ++stored[diagnostic.id];
  }
  // Those that were too many to be stored came after the last one that was.
  for (auto [id, key] : lastKeys)
    counts[key] += diagnostics.countOf(id) - stored[id];

  std::vector<Diagnostic> shown;
  std::set<Key> seen;
  for (Diagnostic &diagnostic : all) {
    std::optional<Key> key = keyOf(diagnostic);
    if (key && counts[key] >= FewestRepeats) {
      if (!seen.insert(*key).second)
        continue;
      diagnostic.help("this file does the same " + counted(counts[key] - 1, "more time") + "; -W" +
                      infoOf(diagnostic.id).name + " shows each");
    }
    shown.push_back(std::move(diagnostic));
  }
  return shown;
}

void showDiagnostics(const DiagnosticEngine &diagnostics, const SourceManager &sources,
                     const Options &options) {
  std::string text;
  llvm::raw_string_ostream out(text);
  bool inColor = wantsColor(options.color);

  size_t limit = options.frontend.diagnostics.errorLimit;
  size_t shownErrors = 0;
  for (const Diagnostic &diagnostic :
       options.jsonDiagnostics ? diagnostics.sorted() : withoutRepeats(diagnostics, sources)) {
    if (options.jsonDiagnostics)
      printDiagnosticAsJson(out, diagnostic, sources);
    else
      printDiagnostic(out, diagnostic, sources, options.tool, inColor);
    if (diagnostic.severity == Severity::Error && ++shownErrors == limit)
      break;
  }

  size_t hidden = diagnostics.errorCount() - shownErrors;
  if (hidden > 0 && !options.jsonDiagnostics)
    out << options.tool << ": " << counted(hidden, "more error")
        << " not shown; --error-limit=0 shows all\n";
  // If even standard error cannot be written, there is nobody left to tell.
  llvm::consumeError(writeAll(STDERR_FILENO, text));
}

void showRemarks(const RemarkList &remarks) {
  std::string text;
  llvm::raw_string_ostream out(text);
  for (const Remark &remark : remarks) {
    out << printable(remark.file);
    if (remark.line != 0)
      out << ':' << remark.line << ':' << remark.column;
    out << ": remark: " << remark.message << " [" << remark.name << "]\n";
  }
  llvm::consumeError(writeAll(STDERR_FILENO, text));
}

} // namespace pins
