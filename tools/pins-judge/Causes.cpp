#include "Causes.h"

#include "llvm/ADT/ArrayRef.h"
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
  // The key is the position of the cause among the outcomes.
  std::map<size_t, Finding> groups;
  auto addToGroups = [&](size_t position) {
    const Outcome &outcome = outcomes[position];
    for (auto &[_, group] : groups)
      if (explains(group.outcome, outcome))
        return group.echoes.push_back(outcome);
    groups.emplace(position, Finding{outcome});
  };

  // A test with a sign is about something that other tests rely on, even earlier ones. So those
  // with a sign get the first chance to be a cause.
  for (auto [position, outcome] : llvm::enumerate(outcomes))
    if (outcome.verdict == verdict && !outcome.test.sign.empty())
      addToGroups(position);
  for (auto [position, outcome] : llvm::enumerate(outcomes))
    if (outcome.verdict == verdict && outcome.test.sign.empty())
      addToGroups(position);

  std::vector<Finding> findings;
  llvm::append_range(findings, llvm::make_second_range(groups));
  return findings;
}

/// The nearest finding before `position` that is of the same phase and validity, or null.
static Finding *findEarlierOfSameKind(std::vector<Finding> &findings, size_t position) {
  const Test &test = findings[position].outcome.test;
  for (Finding &earlier : llvm::reverse(llvm::MutableArrayRef(findings).take_front(position)))
    if (earlier.outcome.test.phase == test.phase && earlier.outcome.test.isValid == test.isValid)
      return &earlier;
  return nullptr;
}

static bool isBuiltIn(const Finding &finding) {
  return finding.outcome.test.phase != Phase::Own;
}

/// Goes from the last finding back, and moves those with this validity while there are too many.
static void moveToOverflow(std::vector<Finding> &findings, bool isValid) {
  constexpr ptrdiff_t MostFindings = 25;
  for (size_t position = findings.size(); position-- > 0;) {
    Finding &moved = findings[position];
    Finding *earlier = findEarlierOfSameKind(findings, position);
    bool canMove = earlier && isBuiltIn(moved) && moved.outcome.test.isValid == isValid;
    if (!canMove || llvm::count_if(findings, isBuiltIn) <= MostFindings)
      continue;
    earlier->overflow.push_back(moved.outcome);
    llvm::append_range(earlier->overflow, llvm::concat<Outcome>(moved.echoes, moved.overflow));
    findings.erase(findings.begin() + static_cast<ptrdiff_t>(position));
  }
}

void limitFindings(std::vector<Finding> &findings) {
  moveToOverflow(findings, /*isValid=*/false);
  moveToOverflow(findings, /*isValid=*/true);
}

} // namespace pins::judge
