// How one compiler shows results and refusals, and so how to read what it prints.

#pragma once

#include "Test.h"

#include "System/Process.h"

#include <set>
#include <vector>

namespace pins::judge {

/// Where a program's result is printed. Lines.h says what a shape is.
struct NumberPlace {
  bool isInErrors = false;
  /// The shape of what stands before it on its line.
  std::string lead;
  /// How many later numbers have the same lead.
  size_t laterMatches = 0;

  std::optional<llvm::StringRef> read(const ProcessResult &run) const;
};

/// Each number in `text` with its lead, the last one first.
std::vector<std::pair<llvm::StringRef, std::string>> numbersWithLeads(llvm::StringRef text);

/// A way to make the result of `main` visible.
struct Channel {
  /// A program in which the word PROGRAM stands for the test, whose `main` becomes `test`. Empty
  /// if the compiler shows the result by itself.
  std::string wrapper;
  /// Nothing if the result is the exit status.
  std::optional<NumberPlace> place;

  std::string wrap(const std::string &program) const;
  size_t extraLines() const;
};

/// What tells a refusal from a program that went through.
enum class RefusalSign : uint8_t { Status, AnyMessage, ErrorStream, Word };

struct Habits {
  /// Nothing if programs are not to be run.
  std::optional<Channel> channel;

  /// The *noise* is all that the compiler prints for a program that prints nothing.
  std::vector<std::string> outputNoise;
  std::set<std::string> noiseShapes;
  /// The noise is the same for every program, unlike a dump of the tree.
  bool hasSteadyNoise = true;

  int acceptingStatus = 0;
  bool exitsWithResult = false;
  RefusalSign refusalSign = RefusalSign::Status;
  std::set<int> refusingStatuses;
  std::string refusingWord;
  bool explainsRefusals = true;
  /// Its ordinary way to refuse a program is an uncaught exception.
  bool refusesByCrashing = false;

  /// The shape of its message when it has too little memory, if that was seen.
  std::string memoryMessage;
  /// The names of the probes for other editions of the language that it passed.
  std::set<std::string> editions;

  /// The lines that are no noise: those of standard error, and then those of standard output.
  std::vector<llvm::StringRef> messagesIn(const ProcessResult &run) const;
  /// Standard output without the noise around it.
  llvm::StringRef outputOfProgram(llvm::StringRef output) const;
  bool isRefusal(const ProcessResult &run) const;
  /// Whether it complained and stopped short, though not in its usual way of refusing.
  bool hasStoppedWithMessage(const ProcessResult &run) const;
  bool hasRunOutOfMemory(const ProcessResult &run) const;
  /// The text of the result, if the run shows one.
  std::optional<std::string> resultIn(const ProcessResult &run) const;
  /// Whether the exit status is that of a program that returned `result`. It may still look like a
  /// refusal's.
  bool hasExitedWith(int64_t result, const ProcessResult &run) const;
  /// What `resultIn` must give for a program that returns `result`.
  std::string shown(int64_t result) const;
};

} // namespace pins::judge
