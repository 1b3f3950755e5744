// Runs another program, without a shell.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <sys/types.h>

namespace pins {

struct ProcessResult {
  /// Negative if the program did not end by itself.
  int status = 0;
  /// In that case, what it did instead: "ran longer than 10 seconds".
  std::string failure;
  std::string output;
  std::string errors;
};

/// `command` starts with the program's path. It gets no input. With a time limit (0 is none), the
/// programs that it starts in turn are ended with it.
llvm::Expected<ProcessResult> runProcess(llvm::ArrayRef<std::string> command, unsigned seconds = 0);

/// Makes this process become `command`. Returns only if that fails.
std::error_code replaceProcess(llvm::ArrayRef<std::string> command);

/// Starts `command` as a child that shares this process's streams, and cannot outlive it.
llvm::ErrorOr<pid_t> startProcess(llvm::ArrayRef<std::string> command);
/// Waits for `child`, and then ends this process with the same status or signal.
[[noreturn]] void endAsChildDoes(pid_t child, llvm::function_ref<void()> cleanUp);

} // namespace pins
