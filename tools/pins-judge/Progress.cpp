#include "Progress.h"

#include "System/Writing.h"

#include "llvm/Support/Process.h"

#include <unistd.h>

namespace pins::judge {

constexpr double SecondsBetweenLines = 10;
constexpr const char *EraseLine = "\r\x1b[K";

static void print(const std::string &text) {
  llvm::consumeError(writeAll(STDERR_FILENO, text));
}

Progress::Progress() : isTerminal_(llvm::sys::Process::StandardErrIsDisplayed()) {}

double Progress::secondsSinceStart() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Progress::show(const std::string &text) {
  std::lock_guard lock(mutex_);
  double now = secondsSinceStart();
  std::string line = "[" + std::to_string(static_cast<int>(now)) + " s] " + text;
  if (isTerminal_) {
    print(EraseLine + line);
  } else if (now - lastShown_ >= SecondsBetweenLines) {
    print(line + "\n");
    lastShown_ = now;
  }
}

void Progress::clear() {
  std::lock_guard lock(mutex_);
  if (isTerminal_)
    print(EraseLine);
}

} // namespace pins::judge
