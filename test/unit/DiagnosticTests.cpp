// Diagnostics as data.

#include "Testing.h"

#include "pins/Basic/DiagnosticPrinter.h"

#include <set>

using namespace pins;

TEST_CASE("diagnostics come in source order, whichever phase found them") {
  auto frontend = analyse("fun a(): int = 'x';\nfun b(): int = missing;\nfun c(): int = 1 + ;");
  std::vector<uint32_t> lines;
  for (const Diagnostic &diagnostic : frontend->diagnostics().sorted())
    lines.push_back(frontend->sources().position(diagnostic.span.begin).line);
  CHECK(lines == std::vector<uint32_t>{1, 2, 3});
}

TEST_CASE("a fix says what to replace") {
  auto frontend = analyse("fun twice(number: int): int = 2 * numbr;");
  Diagnostic diagnostic = frontend->diagnostics().sorted().at(0);
  const Edit &edit = diagnostic.fixes.at(0).edits.at(0);
  CHECK(frontend->sources().text(edit.span).str() == "numbr");
  CHECK(edit.text == "number");
}

TEST_CASE("options switch a warning off, or make it an error") {
  const char *source = "var a: [2]int; fun main(): int = a[2];";
  CHECK(diagnosticNames(*analyse(source)) == Names{"index-out-of-range"});
  CHECK_FALSE(analyse(source)->diagnostics().hasErrors());

  FrontendOptions options;
  options.diagnostics.warningsAreErrors = true;
  CHECK(analyse(source, options)->diagnostics().hasErrors());
  options.diagnostics.warnings[Diag::IndexOutOfRange] = false;
  CHECK(diagnosticNames(*analyse(source, options)).empty());
}

TEST_CASE("only a warning is found by its name") {
  CHECK(findWarning("index-out-of-range") == Diag::IndexOutOfRange);
  CHECK_FALSE(findWarning("cannot-read"));
}

TEST_CASE("no two diagnostics share a name") {
  std::set<llvm::StringRef> names;
  for (const DiagnosticInfo &info : allDiagnostics())
    names.insert(info.name);
  CHECK(names.size() == allDiagnostics().size());
}

TEST_CASE("the caller chooses the stream that a diagnostic goes to") {
  auto frontend = analyse("fun main(): int = missing;");
  std::string text;
  llvm::raw_string_ostream out(text);
  printDiagnostic(out, frontend->diagnostics().sorted().at(0), frontend->sources());
  CHECK(text.starts_with("test.pins:1:19: error: "));
  CHECK(llvm::StringRef(text).contains("^~~~~~~"));
}
