// The report for scripts. docs/testing-your-compiler.md has its fields, which are promised to stay.

#include "Report.h"

#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/JSON.h"

namespace json = llvm::json;

namespace pins::judge {

/// JSON can hold only valid UTF-8.
static std::string asText(const std::string &bytes) {
  return json::isUTF8(bytes) ? bytes : json::fixUTF8(bytes);
}

static json::Array namesOf(llvm::ArrayRef<Outcome> outcomes) {
  json::Array names;
  for (const Outcome &outcome : outcomes)
    names.push_back(outcome.test.name);
  return names;
}

static json::Array toJson(llvm::ArrayRef<Finding> findings) {
  json::Array list;
  for (const Finding &finding : findings) {
    const Outcome &outcome = finding.outcome;
    list.push_back(json::Object{{"title", finding.title()},
                                {"name", outcome.test.name},
                                {"phase", nameOf(outcome.test.phase)},
                                {"rule", outcome.test.rule},
                                {"program", asText(outcome.source)},
                                {"valid", outcome.test.isValid},
                                {"expected", outcome.expected},
                                {"actual", outcome.actual},
                                {"file", asText(finding.path)},
                                {"command", asText(finding.command)},
                                {"likewise", namesOf(finding.echoes)},
                                {"besides", namesOf(finding.overflow)}});
  }
  return list;
}

std::string formatJson(const Report &report) {
  json::Object scores;
  for (const Score &score : report.scores())
    scores[nameOf(score.phase)] = json::Object{{"passed", score.passed}, {"total", score.total}};
  json::Value whole =
      json::Object{{"language", report.language},
                   {"status", report.status()},
                   {"error", report.error.empty() ? json::Value(nullptr) : asText(report.error)},
                   {"learnt", json::Array(report.learnt)},
                   {"findings", toJson(report.findings)},
                   {"remarks", toJson(report.remarks)},
                   {"score", std::move(scores)}};
  return llvm::formatv("{0:2}\n", whole);
}

} // namespace pins::judge
