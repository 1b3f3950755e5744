// pins-judge: learns a compiler's habits, gives it the ladder of tests and then random programs,
// and reports what it gets wrong.

#include "Learning.h"
#include "Options.h"
#include "OwnTests.h"
#include "Report.h"

#include "Basic/Text.h"
#include "System/Writing.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <cmath>
#include <csignal>
#include <unistd.h>

using namespace pins;
using namespace pins::judge;

namespace {

constexpr int CouldNotJudge = 2;

void write(const std::string &path, llvm::StringRef text) {
  if (llvm::Error error = writeFile(path, text))
    throw CannotJudge("cannot write " + (path == "-" ? "the report" : quotedPath(path)) + ": " +
                      llvm::toString(std::move(error)));
}

void complain(const std::string &message) {
  llvm::consumeError(writeAll(STDERR_FILENO, "pins-judge: error: " + message + "\n"));
}

Ladder ladderFor(const Options &options) {
  std::optional<Ladder> ladder = loadLadder(options.language);
  if (!ladder)
    throw UsageError("--lang needs pins21, pins23, prev25, proteus or abba, not " +
                     quoted(options.language));
  if (ladder->tests.empty() && options.testFolders.empty())
    throw UsageError("there are no built-in tests for " + ladder->languageName +
                     "; give your own with --tests");
  if (!options.testFolders.empty() && options.lastPhase != Phase::Running)
    throw UsageError("--tests needs a compiler that runs programs, so it does not go with --upto");
  return *ladder;
}

class Session {
public:
  Session(const Options &options, Ladder ladder, Report &report)
      : options_(options), ladder_(std::move(ladder)), report_(report),
        compiler_(options.command, ladder_.extensions.front(), options.jobs) {}

  void run() {
    std::vector<Test> ownTests;
    for (const std::string &folder : options_.testFolders)
      llvm::append_range(ownTests, loadOwnTests(folder, ladder_));
    Habits habits = learnHabits();
    Examiner examiner(compiler_, habits, progress_);
    examine(examiner, ladderTestsFor(habits), "the ladder");
    examine(examiner, ownTests, "your tests");
    search(examiner);
    progress_.clear();

    if (examiner.hasGivenUpParallelRuns())
      tell(
          "A test failed, and then passed alone. So the rest ran one at a time, as with --jobs=1.");
    report_.findings = groupByCause(report_.outcomes, Verdict::Failed);
    limitFindings(report_.findings);
    report_.remarks = groupByCause(report_.outcomes, Verdict::Remarked);
    for (Finding &finding : llvm::concat<Finding>(report_.findings, report_.remarks))
      save(finding);
    print("\n" + formatText(report_));
  }

private:
  /// A report that is written to standard output has that to itself.
  void print(const std::string &text) const {
    bool isTaken = options_.jsonPath == "-" || options_.junitPath == "-";
    write(isTaken ? "/dev/stderr" : "-", text);
  }

  void tell(const std::string &sentence) {
    report_.learnt.push_back(sentence);
    print("  " + sentence + "\n");
  }

  Habits learnHabits() {
    constexpr double TimesATrivialRun = 20;
    constexpr double FewestSeconds = 5;
    if (options_.timeout > 0)
      compiler_.seconds = options_.timeout;
    progress_.show("learning the compiler's habits");
    Lessons lessons = learn(compiler_, ladder_, options_.lastPhase);
    if (options_.timeout == 0)
      compiler_.seconds = static_cast<unsigned>(
          std::max(FewestSeconds, std::ceil(lessons.secondsPerRun * TimesATrivialRun)));

    progress_.clear();
    print("Judging a compiler for " + ladder_.languageName + ".\n");
    for (const std::string &sentence : lessons.sentences)
      tell(sentence);
    return lessons.habits;
  }

  std::vector<Test> ladderTestsFor(const Habits &habits) const {
    std::vector<Test> tests = ladder_.tests;
    llvm::erase_if(tests, [&](const Test &test) {
      return test.phase > options_.lastPhase || habits.editions.contains(test.unless);
    });
    return tests;
  }

  void examine(Examiner &examiner, llvm::ArrayRef<Test> tests, const std::string &activity) {
    std::vector<Outcome> outcomes = examiner.examineAll(tests, activity);
    examiner.confirm(outcomes);
    llvm::append_range(report_.outcomes, outcomes);
  }

  void search(Examiner &examiner) {
    if (!examiner.habits().channel || options_.seconds == 0)
      return;
    const smith::Language &language =
        **llvm::find_if(smith::Languages,
                        [&](const smith::Language *one) { return one->name == options_.language; });
    // However slow the ladder was, random programs get a third of the time.
    double seconds = options_.seconds;
    seconds = std::max(seconds - progress_.secondsSinceStart(), seconds / 3);
    SearchResult result = searchRandomly(language, report_.outcomes, examiner, progress_, seconds);
    llvm::append_range(report_.outcomes, result.failures);
    report_.search = std::move(result);
  }

  /// Returns the path of the saved program. A user's own one is saved already.
  std::string save(const Outcome &outcome) const {
    if (!outcome.test.path.empty())
      return outcome.test.path;
    if (std::error_code error = llvm::sys::fs::create_directories(options_.findingsFolder))
      throw CannotJudge("cannot make the folder " + quotedPath(options_.findingsFolder) + ": " +
                        error.message());
    llvm::SmallString<128> path(options_.findingsFolder);
    llvm::sys::path::append(path, outcome.test.name + ladder_.extensions.front());
    write(path.str().str(), outcome.source);
    return path.str().str();
  }

  void save(Finding &finding) const {
    finding.path = save(finding.outcome);
    finding.command = compiler_.commandLineFor(finding.path, finding.outcome.test.inputPath);
    for (const Outcome &other : llvm::concat<Outcome>(finding.echoes, finding.overflow))
      save(other);
  }

  const Options &options_;
  Ladder ladder_;
  Report &report_;
  Compiler compiler_;
  Progress progress_;
};

/// The files are written even if the compiler cannot be judged, so that no older report stays.
int judgeCompiler(const Options &options) {
  Report report;
  report.language = options.language;
  try {
    Session(options, ladderFor(options), report).run();
  } catch (const CannotJudge &error) {
    Progress().clear();
    report.error = error.what();
    complain(report.error);
  }
  if (!options.jsonPath.empty())
    write(options.jsonPath, formatJson(report));
  if (!options.junitPath.empty())
    write(options.junitPath, formatJUnit(report));
  return report.status();
}

} // namespace

int main(int argc, char **argv) {
  try {
    std::vector<const char *> arguments(argv, argv + argc);
    Options options = parseOptions(arguments);
    if (!options.information.empty()) {
      write("-", options.information);
      return 0;
    }
    catchInterruptions();
    return judgeCompiler(options);
  } catch (const Interrupted &interrupted) {
    Progress().clear();
    (void)std::signal(interrupted.signal, SIG_DFL);
    (void)std::raise(interrupted.signal);
  } catch (const UsageError &error) {
    complain(std::string(error.what()) + "\nRun 'pins-judge --help' for the options.");
  } catch (const std::exception &error) {
    complain(error.what());
  }
  return CouldNotJudge;
}
