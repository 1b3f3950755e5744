#include "Examiner.h"

#include "Causes.h"
#include "Lines.h"

#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace pins::judge {

using Ending = ProcessResult::Ending;

constexpr size_t MostLinesShown = 3;

Behaviour Examiner::behaviourIn(const ProcessResult &run, const Test &test) const {
  if (run.ending == Ending::TimedOut)
    return Behaviour::Hung;
  if (run.ending == Ending::Flooded)
    return Behaviour::Flooded;
  bool hasEndedWell = run.status == habits_.acceptingStatus && test.output;
  if (!hasEndedWell && habits_.hasRunOutOfMemory(run))
    return Behaviour::RanOutOfMemory;
  if (run.hasCrashed())
    return Behaviour::Crashed;
  if (test.isValid && !test.output && habits_.resultIn(run))
    return Behaviour::Answered;
  // What a user's own program prints is no message.
  bool isToldByMessage = habits_.refusalSign != RefusalSign::Status;
  if (test.output && isToldByMessage)
    return Behaviour::Accepted;
  return habits_.isRefusal(run) ? Behaviour::Refused : Behaviour::Accepted;
}

std::string Examiner::describe(const ProcessResult &run, Behaviour behaviour) const {
  std::string ending =
      run.failure.empty() ? "status " + std::to_string(run.status) : "it " + run.failure;
  if (behaviour == Behaviour::Accepted)
    ending = "no error, and " + ending;
  std::string messages = excerptOf(habits_.messagesIn(run), MostLinesShown);
  return messages.empty() ? ending : ending + ", with\n" + messages;
}

static std::string complaintAbout(Behaviour behaviour) {
  switch (behaviour) {
  case Behaviour::Answered:
    return "gives a wrong result";
  case Behaviour::Accepted:
    return "shows no result";
  case Behaviour::Refused:
    return "reports an error";
  case Behaviour::Crashed:
    return "crashes";
  case Behaviour::Hung:
    return "does not finish";
  case Behaviour::Flooded:
    return "prints without end";
  case Behaviour::RanOutOfMemory:
    return "runs out of memory";
  }
  return "";
}

/// The definition says that the program is invalid, but not how a compiler must say so.
void Examiner::judgeInvalid(Outcome &outcome, const ProcessResult &run) const {
  outcome.expected = "an error";
  bool isCrash = outcome.behaviour == Behaviour::Crashed;
  if (outcome.behaviour == Behaviour::Refused || (isCrash && habits_.refusesByCrashing)) {
    outcome.verdict = Verdict::Passed;
  } else if (isCrash) {
    outcome.verdict = Verdict::Remarked;
    outcome.complaint = "crashes instead of reporting an error";
  } else if (outcome.behaviour == Behaviour::Accepted) {
    outcome.verdict = habits_.hasStoppedWithMessage(run) ? Verdict::Passed : Verdict::Failed;
    outcome.complaint = "does not enforce that";
  }
}

void Examiner::judgeResult(Outcome &outcome, const ProcessResult &run) const {
  bool hasRightStatus = habits_.hasExitedWith(outcome.test.result, run);
  if (!habits_.channel) {
    outcome.expected = "no error";
    if (outcome.behaviour == Behaviour::Accepted || hasRightStatus)
      outcome.verdict = Verdict::Passed;
    return;
  }
  std::string wanted = habits_.shown(outcome.test.result);
  outcome.expected = "the result " + wanted;
  if (hasRightStatus && !habits_.channel->place)
    outcome.verdict = Verdict::Passed;
  if (outcome.behaviour != Behaviour::Answered)
    return;
  std::string given = habits_.resultIn(run).value_or("");
  outcome.actual = "the result " + excerptOf({given}, 1);
  if (given == wanted)
    outcome.verdict = Verdict::Passed;
}

/// Line ends, and blanks at the end of the output, make no difference.
void Examiner::judgeOutput(Outcome &outcome, const ProcessResult &run, StringRef expected) const {
  std::vector<StringRef> wanted = linesOf(expected.rtrim());
  std::vector<StringRef> given = linesOf(habits_.outputOfProgram(run.output).rtrim());
  outcome.expected = excerptOf(wanted, MostLinesShown);
  // A program may print what it should and then end in an error, which looks like a refusal.
  bool mayHaveRun = outcome.behaviour == Behaviour::Accepted ||
                    (outcome.behaviour == Behaviour::Refused && !wanted.empty());
  if (!mayHaveRun)
    return;
  // The expected output may end in a line like "EXIT CODE: 7", which is otherwise taken for noise.
  bool hasNoiseAsExpected = given == linesOf(habits_.outputOfProgram(expected).rtrim()) &&
                            StringRef(run.output).contains(expected.rtrim());
  if (given == wanted || hasNoiseAsExpected) {
    outcome.verdict = Verdict::Passed;
    return;
  }
  if (outcome.behaviour == Behaviour::Refused)
    return;

  size_t equalLines = std::ranges::mismatch(wanted, given).in1 - wanted.begin();
  auto describeFrom = [&](llvm::ArrayRef<StringRef> lines) {
    std::string place = "from line " + std::to_string(equalLines + 1) + " on";
    if (lines.size() == equalLines)
      return "no output " + place;
    return place + "\n" + excerptOf(lines.drop_front(equalLines), MostLinesShown);
  };
  outcome.complaint = "gives wrong output";
  outcome.expected = describeFrom(wanted);
  outcome.actual = describeFrom(given);
}

/// The kind of exception, and the innermost two calls.
static std::string crashSignatureOf(const ProcessResult &run) {
  std::vector<StringRef> lines = linesOf(run.errors);
  if (lines.size() < MostLinesShown)
    return "";
  // Python lists the innermost call last.
  if (lines.front().starts_with("Traceback"))
    std::ranges::reverse(lines);
  return (lines[0].split(':').first + lines[1] + lines[2]).str();
}

Outcome Examiner::examine(const Test &test) const {
  Outcome outcome;
  outcome.test = test;
  bool needsChannel = test.isValid && !test.output;
  outcome.source =
      needsChannel && habits_.channel ? habits_.channel->wrap(test.program) : test.program;
  ProcessResult run = compiler_.run(outcome.source, test.inputPath);

  outcome.behaviour = behaviourIn(run, test);
  outcome.verdict = Verdict::Failed;
  outcome.complaint = complaintAbout(outcome.behaviour);
  outcome.actual = describe(run, outcome.behaviour);
  if (outcome.behaviour == Behaviour::Crashed)
    outcome.crashSignature = crashSignatureOf(run);
  if (!test.isValid)
    judgeInvalid(outcome, run);
  else if (test.output)
    judgeOutput(outcome, run, *test.output);
  else
    judgeResult(outcome, run);
  if (outcome.hasFailed() && (test.isOpen || outcome.behaviour == Behaviour::RanOutOfMemory))
    outcome.verdict = Verdict::Remarked;
  return outcome;
}

std::vector<Outcome> Examiner::examineAll(llvm::ArrayRef<Test> tests,
                                          const std::string &activity) const {
  std::vector<Outcome> outcomes(tests.size());
  compiler_.inParallel(tests.size(), [&](size_t index) {
    if (!activity.empty())
      progress_.show(activity + ": test " + std::to_string(index + 1) + " of " +
                     std::to_string(tests.size()) + ", " + nameOf(tests[index].phase).str());
    outcomes[index] = examine(tests[index]);
  });
  return outcomes;
}

void Examiner::confirm(llvm::MutableArrayRef<Outcome> outcomes) {
  if (compiler_.jobs == 1)
    return;
  std::vector<Outcome> confirmed;
  for (Outcome &outcome : outcomes) {
    // A test that hung has cost its time limit once already.
    if (outcome.verdict == Verdict::Passed || outcome.behaviour == Behaviour::Hung)
      continue;
    bool isExplained =
        llvm::any_of(confirmed, [&](const Outcome &cause) { return explains(cause, outcome); });
    if (isExplained && !hasGivenUpParallelRuns_)
      continue;

    progress_.show("repeating " + outcome.test.name);
    outcome = examine(outcome.test);
    if (outcome.verdict != Verdict::Passed) {
      confirmed.push_back(outcome);
    } else {
      compiler_.jobs = 1;
      hasGivenUpParallelRuns_ = true;
    }
  }
}

} // namespace pins::judge
