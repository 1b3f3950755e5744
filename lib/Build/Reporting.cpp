#include "Build/Reporting.h"

#include "Basic/Text.h"
#include "System/Writing.h"
#include "pins/Basic/DiagnosticPrinter.h"

#include "llvm/Support/Process.h"

#include <unistd.h>

using llvm::sys::Process;

namespace pins {

static bool wantsColor(ColorChoice choice) {
  if (choice != ColorChoice::Auto)
    return choice == ColorChoice::Always;
  return Process::GetEnv("NO_COLOR").value_or("").empty() && Process::StandardErrHasColors();
}

void showDiagnostics(const DiagnosticEngine &diagnostics, const SourceManager &sources,
                     const Options &options) {
  std::string text;
  llvm::raw_string_ostream out(text);
  bool inColor = wantsColor(options.color);

  size_t limit = options.frontend.diagnostics.errorLimit;
  size_t shownErrors = 0;
  for (const Diagnostic &diagnostic : diagnostics.sorted()) {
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
