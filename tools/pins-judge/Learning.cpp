#include "Learning.h"

#include "Lines.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"

#include <chrono>

using llvm::StringRef;

namespace pins::judge {
namespace {

/// The probe `number` returns 30 more than its NUMBER, so that an echo of the source is no result.
constexpr int NumberOffset = 30;
constexpr std::array ProbedNumbers{58, 87};
constexpr int SmallArray = 2;
constexpr int LargeArray = 2000;

std::string withNumber(const Entry &probe, int number) {
  return replaceAll(probe.program, "NUMBER", std::to_string(number));
}

/// Each place at which `run` shows `wanted`, the last one first.
std::vector<NumberPlace> placesOf(int wanted, const ProcessResult &run) {
  std::vector<NumberPlace> places;
  for (bool isInErrors : {false, true}) {
    std::map<std::string, size_t> laterMatches;
    for (const auto &[number, lead] : numbersWithLeads(isInErrors ? run.errors : run.output)) {
      if (number == std::to_string(wanted))
        places.push_back({isInErrors, lead, laterMatches[lead]});
      ++laterMatches[lead];
    }
  }
  return places;
}

class Learner {
public:
  Learner(const Compiler &compiler, const Ladder &ladder, Phase last)
      : compiler_(compiler), ladder_(ladder), last_(last) {}

  Lessons run() && {
    learnNoise();
    learnRefusals();
    if (needsResults()) {
      learnChannel();
      learnMemory();
    }
    learnEditions();
    return {habits_, sentences_, secondsPerRun_};
  }

private:
  Entry probe(const std::string &role) const { return ladder_.probesFor(role).front(); }
  bool needsResults() const { return last_ == Phase::Running && !ladder_.tests.empty(); }
  void say(const std::string &sentence) { sentences_.push_back(sentence); }

  /// One at a time, since it is not known yet whether the compiler can run beside itself.
  std::vector<ProcessResult> runNumbers(const Channel &channel) const {
    std::vector<ProcessResult> runs;
    runs.reserve(ProbedNumbers.size());
    for (int number : ProbedNumbers)
      runs.push_back(
          compiler_.run(channel.wrap(withNumber(probe("number"), number - NumberOffset))));
    return runs;
  }

  /// Completes "it ...", and ends in a line end.
  static std::string describe(const ProcessResult &run) {
    constexpr size_t MostLines = 12;
    std::vector<StringRef> lines = linesOf(run.output);
    llvm::append_range(lines, linesOf(run.errors));
    std::string ending =
        run.failure.empty() ? "ended with status " + std::to_string(run.status) : run.failure;
    return ending + (lines.empty() ? ", and printed nothing.\n" : ", and printed\n") +
           indent(excerptOf(lines, MostLines), "    ");
  }

  [[noreturn]] void giveUp(const std::string &reason, const std::string &source,
                           const ProcessResult &run, const std::string &advice) const {
    std::string command = printable(compiler_.commandLineFor(compiler_.fileName()));
    throw CannotJudge(reason + "\nThe command\n    " + command + "\nwas given the valid program\n" +
                      indent(source, "    ") + "It " + describe(run) + advice);
  }

  void learnNoise() {
    auto start = std::chrono::steady_clock::now();
    quiet_ = compiler_.run(probe("quiet").program);
    secondsPerRun_ =
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (!quiet_.failure.empty() || quiet_.hasCrashed())
      giveUp("the compiler fails on the simplest program", probe("quiet").program, quiet_,
             "If it is not finished, make it stop after a phase, and name that with --upto.");

    habits_.acceptingStatus = quiet_.status;
    for (StringRef line : linesOf(quiet_.output))
      habits_.outputNoise.push_back(line.str());
    std::vector<StringRef> noise = habits_.messagesIn(quiet_);
    for (StringRef line : noise)
      habits_.noiseShapes.insert(shapeOf(line));

    numbers_ = runNumbers(Channel());
    habits_.exitsWithResult =
        numbers_[0].status == ProbedNumbers[0] && numbers_[1].status == ProbedNumbers[1];
    learnSteadiness();
    if (!habits_.hasSteadyNoise)
      say("It prints lines of its own that depend on the program.");
    else if (!noise.empty())
      say("It prints " + counted(noise.size(), "line") + " of its own, such as " +
          quoted(noise.front()) + "; these are passed over.");
  }

  /// A compiler that fails the probe `busy` has shown nothing about its noise.
  void learnSteadiness() {
    accepted_ = numbers_;
    for (const Entry &busy : ladder_.probesFor("busy"))
      if (ProcessResult run = compiler_.run(busy.program); run.status == quiet_.status)
        accepted_.push_back(run);
    habits_.hasSteadyNoise = llvm::all_of(
        accepted_, [&](const ProcessResult &run) { return habits_.messagesIn(run).empty(); });
  }

  void learnRefusals() {
    std::vector<ProcessResult> runs;
    for (const Entry &invalid : ladder_.probesFor("invalid"))
      if (findPhase(invalid.get("invalid")) <= last_)
        runs.push_back(compiler_.run(invalid.program));
    llvm::erase_if(runs, [](const ProcessResult &run) { return !run.failure.empty(); });
    habits_.refusesByCrashing =
        !runs.empty() && std::ranges::all_of(runs, &ProcessResult::hasCrashed);
    if (learnRefusingStatus(runs) || learnRefusingMessage(runs))
      return;
    std::string other = runs.empty() ? "" : "Given an invalid program, it " + describe(runs.back());
    giveUp("the compiler seems to treat valid and invalid programs alike", probe("quiet").program,
           quiet_, other + "Check the command, and that --lang is right.");
  }

  bool learnRefusingStatus(llvm::ArrayRef<ProcessResult> runs) {
    std::vector<std::string> statuses;
    for (const ProcessResult &run : runs) {
      if (run.status == habits_.acceptingStatus)
        continue;
      habits_.explainsRefusals &= !habits_.messagesIn(run).empty();
      if (habits_.refusingStatuses.insert(run.status).second)
        statuses.push_back(std::to_string(run.status));
    }
    if (!statuses.empty())
      say("It refuses a program with status " + llvm::join(statuses, " or ") + ".");
    return !statuses.empty();
  }

  /// A word that all of `runs` print, and no valid program did. Empty if none is found.
  std::string findRefusingWord(llvm::ArrayRef<ProcessResult> runs) const {
    std::vector<std::string> candidates;
    for (StringRef line : habits_.messagesIn(runs.front()))
      candidates.push_back(shapeOf(line.split(' ').first));
    candidates.emplace_back("error");

    Habits trial = habits_;
    trial.refusalSign = RefusalSign::Word;
    auto isRefusal = [&](const ProcessResult &run) {
      return trial.isRefusal(run);
    };
    for (const std::string &word : candidates) {
      trial.refusingWord = word;
      if (llvm::all_of(runs, isRefusal) && llvm::none_of(accepted_, isRefusal))
        return word;
    }
    return "";
  }

  bool learnRefusingMessage(llvm::ArrayRef<ProcessResult> runs) {
    // A status other than 0 for every program most likely means that all are refused. Only a result
    // can prove otherwise.
    if (runs.empty() || (habits_.acceptingStatus != 0 && !needsResults()))
      return false;
    bool writesNoErrors =
        llvm::all_of(accepted_, [](const ProcessResult &run) { return run.errors.empty(); });
    habits_.refusingWord = findRefusingWord(runs);
    if (habits_.hasSteadyNoise)
      habits_.refusalSign = RefusalSign::AnyMessage;
    else if (writesNoErrors && !runs.front().errors.empty())
      habits_.refusalSign = RefusalSign::ErrorStream;
    else if (!habits_.refusingWord.empty())
      habits_.refusalSign = RefusalSign::Word;
    else
      return false;

    const auto *refusal =
        llvm::find_if(runs, [&](const ProcessResult &run) { return habits_.isRefusal(run); });
    if (refusal != runs.end())
      say("It refuses a program with a message, but with the same status as always.");
    return refusal != runs.end();
  }

  bool tryChannel(const std::string &wrapper, llvm::ArrayRef<ProcessResult> runs) {
    for (const NumberPlace &place : placesOf(ProbedNumbers[0], runs[0])) {
      if (place.read(runs[1]) == std::to_string(ProbedNumbers[1])) {
        habits_.channel = Channel{wrapper, place};
        return true;
      }
    }
    return false;
  }

  /// The fewer lines a channel adds to a program, the earlier it is tried. The exit status comes
  /// last, since it has only eight bits.
  void learnChannel() {
    if (tryChannel("", numbers_))
      return say("It prints the result of main, as in " + quotedLineWithResult() + ".");
    std::vector<Entry> wrappers = ladder_.probesFor("wrapper");
    for (const Entry &wrapper : wrappers)
      if (tryChannel(wrapper.program, runNumbers({wrapper.program, std::nullopt})))
        return say("Its programs can print with " + wrapper.title + ".");
    if (habits_.exitsWithResult) {
      habits_.channel = Channel();
      return say("The result of main is its exit status.");
    }
    Channel first{wrappers.front().program, std::nullopt};
    giveUp(
        "the compiler shows neither a program's result nor its output",
        first.wrap(withNumber(probe("number"), ProbedNumbers[0] - NumberOffset)),
        runNumbers(first).front(),
        "The command must also run the program. To judge only what it accepts, use --upto=frames.");
  }

  std::string quotedLineWithResult() const {
    return quoted(replaceAll(placesOf(ProbedNumbers[0], numbers_[0]).front().lead, "#", "N") + "N");
  }

  /// A message such as "internal error" would excuse real faults too.
  static bool isAboutMemory(StringRef message) {
    constexpr std::array Words{"memor", "bounds", "address", "stack", "heap", "pomnil"};
    return llvm::any_of(Words, [&](StringRef word) { return message.contains_insensitive(word); });
  }

  /// If a small array works and a large one does not, the message is about memory.
  void learnMemory() {
    Entry memory = probe("memory");
    Channel channel = habits_.channel.value_or(Channel());
    auto works = [&](const ProcessResult &run) {
      return habits_.resultIn(run) == memory.get("gives");
    };
    ProcessResult large = compiler_.run(channel.wrap(withNumber(memory, LargeArray)));
    if (works(large) || !works(compiler_.run(channel.wrap(withNumber(memory, SmallArray)))))
      return;
    std::vector<StringRef> messages = habits_.messagesIn(large);
    if (messages.empty() || !isAboutMemory(messages.front()))
      return;
    habits_.memoryMessage = shapeOf(messages.front());
    say("It has no room for an array of " + std::to_string(LargeArray) +
        " integers. Running out of memory is not held against it.");
  }

  void learnEditions() {
    for (const Entry &edition : ladder_.probesFor("edition")) {
      ProcessResult run = compiler_.run(edition.program);
      if (!run.failure.empty() || run.hasCrashed() || habits_.isRefusal(run))
        continue;
      habits_.editions.insert(edition.name);
      say(edition.title + ".");
    }
  }

  const Compiler &compiler_;
  const Ladder &ladder_;
  Phase last_;
  Habits habits_;
  std::vector<std::string> sentences_;
  double secondsPerRun_ = 0;
  ProcessResult quiet_;
  /// The runs of the probe `number`, with no wrapper.
  std::vector<ProcessResult> numbers_;
  /// Those, and the run of `busy`.
  std::vector<ProcessResult> accepted_;
};

} // namespace

Lessons learn(const Compiler &compiler, const Ladder &ladder, Phase last) {
  return Learner(compiler, ladder, last).run();
}

} // namespace pins::judge
