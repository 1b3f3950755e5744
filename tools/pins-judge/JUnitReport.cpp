// The report for a CI system: a suite for each phase, and a case for each test.

#include "Report.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

#include <map>

namespace pins::judge {
namespace {

/// XML cannot hold most control characters, even escaped.
std::string escaped(llvm::StringRef text) {
  std::string result;
  llvm::raw_string_ostream out(result);
  llvm::printHTMLEscaped(printableLines(text), out);
  return result;
}

struct Suite {
  std::string cases;
  size_t tests = 0;
  size_t failures = 0;
  size_t errors = 0;
  size_t skipped = 0;

  /// `element` says what is wrong, and is empty for a test that passed.
  void add(llvm::StringRef suite, llvm::StringRef name, const std::string &element) {
    ++tests;
    cases += llvm::formatv(R"(    <testcase classname="{0}" name="{1}">{2}</testcase>)", suite,
                           escaped(name), element);
    cases += '\n';
  }
};

std::string element(llvm::StringRef tag, llvm::StringRef message, llvm::StringRef text) {
  return llvm::formatv(R"(<{0} message="{1}">{2}</{0}>)", tag, escaped(message), escaped(text));
}

void addOutcome(Suite &suite, const Outcome &outcome) {
  std::string title = Finding{outcome}.title();
  std::string problem;
  if (outcome.hasFailed()) {
    problem = element("failure", title, formatDetails(Finding{outcome}));
    ++suite.failures;
  } else if (outcome.verdict == Verdict::Remarked) {
    problem = element("skipped", title, "");
    ++suite.skipped;
  }
  suite.add(nameOf(outcome.test.phase), outcome.test.name, problem);
}

std::string formatSuite(llvm::StringRef name, const Suite &suite) {
  return llvm::formatv(
      "  <testsuite name=\"{0}\" tests=\"{1}\" failures=\"{2}\" errors=\"{3}\" skipped=\"{4}\">\n"
      "{5}  </testsuite>\n",
      name, suite.tests, suite.failures, suite.errors, suite.skipped, suite.cases);
}

} // namespace

std::string formatJUnit(const Report &report) {
  std::map<Phase, Suite> suites;
  for (const Outcome &outcome : report.outcomes)
    addOutcome(suites[outcome.test.phase], outcome);
  if (report.search && report.search->tried > 0 && report.search->failures.empty())
    suites[Phase::Random].add(nameOf(Phase::Random), "random programs", "");

  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"pins-judge\">\n";
  for (const auto &[phase, suite] : suites)
    text += formatSuite(nameOf(phase), suite);
  if (!report.error.empty()) {
    Suite suite{.cases = "", .errors = 1};
    llvm::StringRef reason = llvm::StringRef(report.error).split('\n').first;
    suite.add("start", "the compiler can be judged", element("error", reason, report.error));
    text += formatSuite("start", suite);
  }
  return text + "</testsuites>\n";
}

} // namespace pins::judge
