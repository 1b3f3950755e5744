// Runs another program, without a shell.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

struct ProcessResult {
  /// Negative if the program crashed or ran out of time; `failure` then says how.
  int status = 0;
  std::string failure;
  std::string output;
  std::string errors;
};

/// `command` starts with the program's path. It gets no input. 0 seconds means no time limit.
llvm::Expected<ProcessResult> runProcess(llvm::ArrayRef<std::string> command, unsigned seconds = 0);

} // namespace pins
