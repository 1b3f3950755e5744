// The command line of pins-judge.

#pragma once

#include "Test.h"

#include "llvm/ADT/ArrayRef.h"

#include <vector>

namespace pins::judge {

struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Options {
  /// If this is not empty, it is to be printed, and nothing else is done.
  std::string information;

  std::string language;
  std::vector<std::string> command;
  Phase lastPhase = Phase::Running;
  unsigned seconds = 60;
  /// 0 to derive it from how quick the compiler is.
  unsigned timeout = 0;
  unsigned jobs = 1;
  std::vector<std::string> testFolders;
  std::string findingsFolder = "judge-findings";
  std::string jsonPath;
  std::string junitPath;
};

/// `arguments` starts with the program's name. Throws `UsageError`.
Options parseOptions(llvm::ArrayRef<const char *> arguments);

} // namespace pins::judge
