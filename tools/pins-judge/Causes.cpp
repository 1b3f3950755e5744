#include "Causes.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/Regex.h"

#include <map>

namespace pins::judge {

std::string Finding::title() const {
  bool onlyDiffers = outcome.test.isOpen && outcome.behaviour == Behaviour::Answered;
  return outcome.test.statement + ", but the compiler " +
         (onlyDiffers ? "does otherwise" : outcome.complaint);
}

bool bearsSignOf(const Outcome &failure, llvm::StringRef program) {
  return !failure.test.sign.empty() && llvm::Regex(failure.test.sign).match(program);
}

bool explains(const Outcome &cause, const Outcome &other) {
  if (cause.test.isValid != other.test.isValid || other.test.phase == Phase::Own)
    return false;
  bool isSameCrash = !cause.crashSignature.empty() && cause.crashSignature == other.crashSignature;
  return isSameCrash || cause.test.topic == other.test.topic ||
         cause.test.name == other.test.after || bearsSignOf(cause, other.test.program);
}

std::vector<Finding> groupByCause(const std::vector<Outcome> &outcomes, Verdict verdict) {
  // A test with a sign is about something that other tests rely on, even earlier ones. So those
  // with a sign get the first chance to be a cause.
  std::vector<const Outcome *> candidates;
  for (bool hasSign : {true, false})
    for (const Outcome &outcome : outcomes)
      if (outcome.verdict == verdict && outcome.test.sign.empty() != hasSign)
        candidates.push_back(&outcome);

  std::map<const Outcome *, std::vector<Outcome>> echoesOf;
  for (const Outcome *candidate : candidates) {
    auto cause = llvm::find_if(
        echoesOf, [&](const auto &known) { return explains(*known.first, *candidate); });
    if (cause == echoesOf.end())
      echoesOf[candidate] = {};
    else
      cause->second.push_back(*candidate);
  }

  std::vector<Finding> findings;
  findings.reserve(echoesOf.size());
  for (auto &[cause, echoes] : echoesOf)
    findings.push_back({*cause, std::move(echoes)});
  return findings;
}

void limitFindings(std::vector<Finding> &findings) {
  constexpr ptrdiff_t MostFindings = 25;
  auto isBuiltIn = [](const Finding &finding) {
    return finding.outcome.test.phase != Phase::Own;
  };
  for (bool isValid : {false, true}) {
    for (size_t index = findings.size(); index-- > 0;) {
      if (llvm::count_if(findings, isBuiltIn) <= MostFindings)
        return;
      auto moved = findings.begin() + static_cast<ptrdiff_t>(index);
      auto host =
          std::find_if(std::reverse_iterator(moved), findings.rend(), [&](const Finding &other) {
            return other.outcome.test.phase == moved->outcome.test.phase &&
                   other.outcome.test.isValid == isValid;
          });
      if (!isBuiltIn(*moved) || moved->outcome.test.isValid != isValid || host == findings.rend())
        continue;
      host->overflow.push_back(moved->outcome);
      llvm::append_range(host->overflow, llvm::concat<Outcome>(moved->echoes, moved->overflow));
      findings.erase(moved);
    }
  }
}

} // namespace pins::judge
