// The report for a person to read.

#include "Lines.h"
#include "Report.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"

using llvm::StringRef;

namespace pins::judge {

/// The ladder's programs are shorter; only a user's own one can be cut.
constexpr size_t MostProgramLines = 12;

/// A label, and a text whose further lines are aligned with its first.
static std::string labelled(StringRef label, StringRef text) {
  constexpr size_t Width = 13;
  std::string lines = indent(text.empty() ? "nothing" : text, std::string(Width, ' '));
  return lines.replace(3, label.size(), label.str());
}

static std::string namesOf(llvm::ArrayRef<Outcome> outcomes) {
  constexpr size_t MostNames = 8;
  std::vector<std::string> names;
  for (const Outcome &outcome : outcomes.take_front(MostNames))
    names.push_back(outcome.test.name);
  if (outcomes.size() > MostNames)
    names.push_back("and " + std::to_string(outcomes.size() - MostNames) + " more");
  return llvm::join(names, ", ");
}

static std::string listingOf(StringRef source) {
  std::vector<StringRef> lines = linesOf(source);
  if (lines.size() > MostProgramLines)
    return excerptOf(lines, MostProgramLines);
  return printableLines(llvm::join(lines, "\n"));
}

std::string formatDetails(const Finding &finding) {
  const Outcome &outcome = finding.outcome;
  std::string text = "\n" + indent(listingOf(outcome.source), "       ") + "\n";
  text += labelled("Rule:", outcome.test.rule);
  text += labelled("Expected:", outcome.expected);
  text += labelled("Got:", outcome.actual);
  if (!finding.command.empty())
    text += labelled("Repeat:", printable(finding.command));
  if (!finding.echoes.empty())
    text += labelled("Likewise:", namesOf(finding.echoes));
  if (!finding.overflow.empty())
    text += labelled("Besides:", namesOf(finding.overflow));
  return text;
}

static std::string formatRemarks(llvm::ArrayRef<Finding> remarks) {
  std::string text = "Remarks. These break no rule of the definition, so they are no findings:\n";
  for (const Finding &remark : remarks) {
    text += " - " + remark.title() + " (" + printable(remark.path) + ")\n";
    if (!remark.echoes.empty())
      text += "   Likewise: " + namesOf(remark.echoes) + "\n";
  }
  return text + "\n";
}

static std::string formatScores(const Report &report) {
  std::string text = "The score:\n";
  for (const Score &score : report.scores())
    text +=
        llvm::formatv("  {0,-8} {1,4} of {2}\n", nameOf(score.phase), score.passed, score.total);
  if (report.search && report.search->tried == 0)
    text += "Too little works for random programs.\n";
  else if (report.search && !report.search->avoidedFeatures.empty())
    text += "The random programs did without: " + llvm::join(report.search->avoidedFeatures, ", ") +
            ".\n";
  return text;
}

std::string formatText(const Report &report) {
  std::string text;
  for (auto [index, finding] : llvm::enumerate(report.findings))
    text += std::to_string(index + 1) + ". [" + nameOf(finding.outcome.test.phase).str() + "] " +
            finding.title() + "\n" + formatDetails(finding) + "\n";
  if (!report.remarks.empty())
    text += formatRemarks(report.remarks);
  text += report.findings.empty() ? "No findings" : counted(report.findings.size(), "finding");
  return text + ". " + formatScores(report);
}

} // namespace pins::judge
