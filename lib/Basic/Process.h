// Runs another program, without a shell.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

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

} // namespace pins
