#include "RandomSearch.h"

#include "Causes.h"

#include "Basic/Text.h"
#include "Smith/Miniatures/Shrinker.h"

#include "llvm/ADT/STLExtras.h"

using smith::Miniature;

namespace pins::judge {
namespace {

constexpr size_t MostLines = 12;
constexpr size_t MostFindings = 5;
/// A quick compiler need not be kept busy for all of the time.
constexpr double MostSeedsPerSecond = 25;
/// The rest is kept for shrinking the last failure.
constexpr double ShareOfTimeForSeeds = 0.75;
constexpr size_t BatchPerJob = 4;

class Search {
public:
  Search(const smith::Language &language, llvm::ArrayRef<Outcome> ladder, Examiner &examiner,
         Progress &progress, double seconds)
      : rules_{language, {}}, examiner_(examiner), progress_(progress), seconds_(seconds),
        start_(progress.secondsSinceStart()) {
    llvm::copy_if(ladder, std::back_inserter(known_), std::mem_fn(&Outcome::hasFailed));
    chooseFeatures(ladder);
  }

  SearchResult run() && {
    while (mayDrawMore()) {
      progress_.show("random programs: " + std::to_string(result_.tried) + " tried, " +
                     std::to_string(result_.failed) + " failed");
      std::vector<Miniature> batch = drawBatch();
      std::vector<Outcome> outcomes = examine(batch);
      examiner_.confirm(outcomes);
      for (auto [miniature, outcome] : llvm::zip(batch, outcomes)) {
        ++result_.tried;
        result_.failed += outcome.hasFailed();
        // The first failure is reported even if there is no time left to shrink it.
        bool isWanted = secondsUsed() < seconds_ || result_.failures.empty();
        if (outcome.hasFailed() && isWanted && isWorthTrying(miniature) && !isKnown(outcome))
          investigate(std::move(miniature), outcome);
      }
    }
    return std::move(result_);
  }

private:
  /// A feature is used if the definition fixes it, and the compiler passed all tests of it.
  void chooseFeatures(llvm::ArrayRef<Outcome> ladder) {
    for (auto [index, name] : llvm::enumerate(smith::FeatureNames)) {
      bool isTested = false;
      bool works = true;
      for (const Outcome &outcome : ladder) {
        if (outcome.test.topic != name || !outcome.test.isValid)
          continue;
        isTested |= !outcome.test.isOpen;
        works &= outcome.verdict == Verdict::Passed;
      }
      if (isTested && works)
        rules_.features.insert(static_cast<smith::Feature>(index));
      else if (isTested)
        result_.avoidedFeatures.emplace_back(name);
    }
  }

  double secondsUsed() const { return progress_.secondsSinceStart() - start_; }
  /// A failure that is half shrunk is of little use, so shrinking may take a while longer.
  bool hasTime() const { return secondsUsed() < seconds_ * 2; }

  bool mayDrawMore() const {
    return secondsUsed() < seconds_ * ShareOfTimeForSeeds &&
           static_cast<double>(seed_) < seconds_ * MostSeedsPerSecond &&
           result_.failures.size() < MostFindings;
  }

  /// A program that has all that a known failure has would probably only fail for that reason.
  bool isWorthTrying(const Miniature &miniature) const {
    std::string text = miniature.text(MostLines);
    auto isIncluded = [&](const smith::Features &features) {
      return std::ranges::includes(miniature.features, features);
    };
    return std::ranges::includes(rules_.features, miniature.features) &&
           llvm::none_of(failingCombinations_, isIncluded) &&
           llvm::none_of(known_, [&](const Outcome &known) { return bearsSignOf(known, text); });
  }

  bool isKnown(const Outcome &outcome) const {
    return llvm::any_of(known_, [&](const Outcome &known) { return explains(known, outcome); });
  }

  std::vector<Miniature> drawBatch() {
    std::vector<Miniature> batch;
    while (batch.size() < examiner_.jobs() * BatchPerJob && mayDrawMore()) {
      std::optional<Miniature> miniature = smith::generateMiniature(rules_, ++seed_);
      if (miniature && isWorthTrying(*miniature))
        batch.push_back(std::move(*miniature));
    }
    return batch;
  }

  std::vector<Outcome> examine(llvm::ArrayRef<Miniature> miniatures) const {
    size_t extraLines = examiner_.habits().channel.value_or(Channel()).extraLines();
    std::vector<Test> tests;
    for (const Miniature &miniature : miniatures) {
      Test &test = tests.emplace_back();
      test.phase = Phase::Random;
      test.name = test.topic = "random-" + std::to_string(result_.failures.size() + 1);
      test.program = miniature.text(MostLines - extraLines);
      test.result = miniature.result;
    }
    return examiner_.examineAll(tests);
  }

  /// Keeps each smaller program on which the compiler goes wrong in the same way.
  void shrink(smith::Shrinker &shrinker, Outcome &failure) {
    while (hasTime()) {
      progress_.show("shrinking a failing program: " +
                     counted(failure.test.program.size(), "character") + " left");
      std::vector<Miniature> candidates = shrinker.propose(examiner_.jobs());
      if (candidates.empty())
        return;
      std::vector<Outcome> outcomes = examine(candidates);
      auto same = llvm::find_if(outcomes, [&](const Outcome &outcome) {
        return outcome.hasFailed() && outcome.behaviour == failure.behaviour;
      });
      if (same == outcomes.end())
        continue;
      size_t position = same - outcomes.begin();
      shrinker.accept(std::move(candidates[position]), position);
      failure = *same;
    }
  }

  static std::string statementFor(const smith::Features &features) {
    std::string list;
    for (smith::Feature feature : features)
      list += (list.empty() ? " (" : ", ") +
              std::string(smith::FeatureNames[static_cast<size_t>(feature)]);
    std::ranges::replace(list, '-', ' ');
    return "Features that work alone must also work together" + list + (list.empty() ? "" : ")");
  }

  /// The same fault tends to show with related features too, as with a local array instead of a
  /// global one. So all of the failure's features go, but for those that every program needs.
  void avoid(const smith::Features &features) {
    using enum smith::Feature;
    failingCombinations_.push_back(features);
    for (smith::Feature feature : features)
      if (!llvm::is_contained({Globals, Locals, Calls, Parameters}, feature))
        rules_.features.erase(feature);
  }

  void investigate(Miniature miniature, Outcome failure) {
    smith::Shrinker shrinker(std::move(miniature), rules_);
    shrink(shrinker, failure);
    const Miniature &smallest = shrinker.best();
    bool isNew = isWorthTrying(smallest) && !isKnown(failure);
    avoid(smallest.features);
    if (!isNew)
      return;
    failure.test.statement = statementFor(smallest.features);
    failure.test.rule = "no single one; this is a random program, shrunk as far as time allowed";
    known_.push_back(failure);
    result_.failures.push_back(failure);
  }

  smith::Rules rules_;
  Examiner &examiner_;
  Progress &progress_;
  double seconds_;
  double start_;
  uint64_t seed_ = 0;
  /// The failures of the ladder, and those found since.
  std::vector<Outcome> known_;
  std::vector<smith::Features> failingCombinations_;
  SearchResult result_;
};

} // namespace

SearchResult searchRandomly(const smith::Language &language, llvm::ArrayRef<Outcome> ladder,
                            Examiner &examiner, Progress &progress, double seconds) {
  return Search(language, ladder, examiner, progress, seconds).run();
}

} // namespace pins::judge
