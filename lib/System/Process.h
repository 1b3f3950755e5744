// Runs another program, without a shell.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <atomic>
#include <string>
#include <sys/types.h>

namespace pins {

struct ProcessOptions {
  /// With a time limit (0 is none), any processes that the program starts are killed with it.
  unsigned seconds = 0;
  /// The file that the program reads as its standard input.
  std::string inputPath = "/dev/null";
  /// Once this is set, as by a signal handler, the program is killed.
  const std::atomic<bool> *isCancelled = nullptr;
};

struct ProcessResult {
  enum class Ending : uint8_t { Exited, Signalled, TimedOut, Flooded, Cancelled };

  /// Whether a signal ended it, or its standard error has the report of an uncaught exception.
  bool hasCrashed() const;
  void fail(Ending how, std::string why);
  /// Takes what `waitpid` gave. An earlier failure counts for more.
  void setStatus(int waitStatus);

  Ending ending = Ending::Exited;
  /// Negative if the program did not end by itself.
  int status = 0;
  /// Why the status is negative, as in "ran longer than 10 seconds"; otherwise empty.
  std::string failure;
  std::string output;
  std::string errors;
};

/// Runs `command`, which starts with the program's path, and captures its output.
llvm::Expected<ProcessResult> runProcess(llvm::ArrayRef<std::string> command,
                                         const ProcessOptions &options = {});

/// Replaces this process with `command`, through `execv`. Returns only if that fails.
std::error_code replaceProcess(llvm::ArrayRef<std::string> command);

/// Starts `command` as a child that shares this process's streams, and cannot outlive it.
/// `prepareChild` runs in the child, before that becomes the program.
llvm::ErrorOr<pid_t> startProcess(llvm::ArrayRef<std::string> command,
                                  llvm::function_ref<void()> prepareChild = nullptr);
/// Waits for `child`, and then ends this process with the same status or signal.
[[noreturn]] void endAsChildDoes(pid_t child, llvm::function_ref<void()> cleanUp);

} // namespace pins
