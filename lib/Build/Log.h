// What -v and --time-phases say, on standard error.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/ADT/Twine.h"

#include <chrono>
#include <memory>

namespace spdlog {
class logger; // NOLINT(readability-identifier-naming)
} // namespace spdlog

namespace pins {

class Log {
public:
  Log(llvm::StringRef tool, bool verbose, bool timePhases);

  void say(const llvm::Twine &message) const;
  /// With --time-phases, prints the time since the previous phase ended.
  void endPhase(llvm::StringRef name);

private:
  std::shared_ptr<spdlog::logger> logger_;
  bool verbose_;
  bool timePhases_;
  std::chrono::steady_clock::time_point phaseStart_ = std::chrono::steady_clock::now();
};

} // namespace pins
