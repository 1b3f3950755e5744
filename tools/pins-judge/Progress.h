// Shows on standard error how far the run has come.

#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace pins::judge {

/// On a terminal it is one line that keeps changing. Elsewhere a line is added every ten seconds.
class Progress {
public:
  Progress();

  /// Several threads may call this at once.
  void show(const std::string &text);
  /// Makes way for other output.
  void clear();

  double secondsSinceStart() const;

private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  bool isTerminal_;
  std::mutex mutex_;
  double lastShown_ = 0;
};

} // namespace pins::judge
