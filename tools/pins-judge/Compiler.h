// Starts the compiler that is being judged.

#pragma once

#include "System/Process.h"

#include <functional>

namespace pins::judge {

/// From now on Ctrl-C and its like end all runs with `Interrupted`, so that destructors clean up.
void catchInterruptions();

struct Interrupted {
  int signal;
};

class Compiler {
public:
  /// `command` has "{}" where the program's path goes. Makes a temporary folder.
  Compiler(std::vector<std::string> command, std::string extension, unsigned jobs);
  Compiler(const Compiler &) = delete;
  Compiler &operator=(const Compiler &) = delete;
  ~Compiler();

  /// Saves `source` in a folder of its own, and runs the command on it. The output names that file
  /// without its folder, so that it is the same each time. Several threads may call this at once.
  ProcessResult run(llvm::StringRef source, const std::string &inputPath = "") const;

  /// Calls `work` with each index below `count`, on `jobs` threads.
  void inParallel(size_t count, const std::function<void(size_t)> &work) const;

  /// The command for the program at `path`, as one would type it in a shell.
  std::string commandLineFor(llvm::StringRef path, llvm::StringRef inputPath = "") const;
  std::string fileName() const { return "program" + extension_; }

  unsigned jobs;
  /// The time limit of one run.
  unsigned seconds = 60;

private:
  std::vector<std::string> commandFor(llvm::StringRef path) const;

  std::vector<std::string> command_;
  std::string executable_;
  std::string extension_;
  std::string folder_;
  mutable std::atomic<uint64_t> runCount_ = 0;
};

} // namespace pins::judge
