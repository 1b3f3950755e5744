#include "Build/Log.h"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace pins {

Log::Log(llvm::StringRef tool, bool verbose, bool timePhases)
    : verbose_(verbose), timePhases_(timePhases) {
  if (!verbose && !timePhases)
    return;
  logger_ = std::make_shared<spdlog::logger>(tool.str(),
                                             std::make_shared<spdlog::sinks::stderr_sink_st>());
  logger_->set_pattern("%n: %v");
}

void Log::say(const llvm::Twine &message) const {
  if (verbose_)
    logger_->info("{}", message.str());
}

void Log::endPhase(llvm::StringRef name) {
  auto now = std::chrono::steady_clock::now();
  std::chrono::duration<double, std::milli> elapsed = now - std::exchange(phaseStart_, now);
  if (timePhases_)
    logger_->info("{:<16}{:9.2f} ms", name.str(), elapsed.count());
}

} // namespace pins
