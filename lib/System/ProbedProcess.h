// Runs a program that was lowered with probes, and reads its memory while it stands at one. The
// other side of the conversation is runtime/core/probe.c.

#pragma once

#include "System/Channel.h"
#include "System/Process.h"
#include "System/ScratchFiles.h"

#include <chrono>
#include <optional>

namespace pins {

class ProbedProcess {
public:
  static constexpr uint64_t PageBytes = 4096;

  /// The arguments of the program's call at a probe.
  struct Event {
    uint64_t probe = 0;
    uint64_t first = 0;
    uint64_t second = 0;
  };

  /// The program is stopped once it has run or written more than this.
  ProbedProcess(unsigned seconds, size_t outputBytes)
      : seconds_(seconds), mostBytes_(outputBytes) {}
  ProbedProcess(const ProbedProcess &) = delete;
  ProbedProcess &operator=(const ProbedProcess &) = delete;
  ~ProbedProcess();

  /// The program reads this process's own standard input.
  llvm::Error start(llvm::StringRef executable);
  /// Gives nothing if the program has ended or was stopped instead. `whileSilent` is called a few
  /// times a second for as long as the program does nothing.
  std::optional<Event> runToNextProbe(llvm::function_ref<void()> whileSilent);
  /// `address` is a multiple of PageBytes. The result is empty if the program has no memory there,
  /// or stands at no probe.
  std::string readPage(uint64_t address) const;

  /// What the program has written so far and, in the end, how it ended.
  const ProcessResult &result() const { return result_; }

private:
  llvm::ErrorOr<pid_t> startChild(const std::string &path, int childSocket);
  void send(uint64_t request) const;
  bool waitForActivity();
  std::optional<Event> receiveEvent();
  void drainOutput();
  void checkLimits();
  void collectStatus();

  unsigned seconds_;
  size_t mostBytes_;
  std::chrono::steady_clock::time_point deadline_;
  ProcessResult result_;
  Channel output_{result_.output};
  Channel errors_{result_.errors};
  ScratchFiles scratch_;
  /// These two are negative before the program starts, and again once it has ended.
  int socket_ = -1;
  pid_t child_ = -1;
  bool isAtProbe_ = false;
};

} // namespace pins
