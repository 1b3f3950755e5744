// LLVM's ExecuteAndWait can neither bound a program's output nor end the programs that it started.

#include "System/Process.h"

#include "Basic/Text.h"
#include "System/Channel.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace pins {
namespace {

constexpr size_t MostOutputBytes = size_t{64} << 20;
constexpr int CannotExecute = 127;

using Ending = ProcessResult::Ending;

/// Resets SIGCHLD, which this process may have inherited as ignored. While it is ignored, the
/// system discards the exit status of children.
void keepStatusOfChildren() {
  (void)std::signal(SIGCHLD, SIG_DFL);
}

[[noreturn]] void becomeChild(llvm::ArrayRef<std::string> command, const Channel &output,
                              const Channel &errors, const ProcessOptions &options) {
  // A process group lets the parent kill the child together with its descendants. A child in its
  // own group misses the terminal's Ctrl-C, so PR_SET_PDEATHSIG kills it when the parent dies.
  if (options.seconds != 0)
    setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(open(options.inputPath.c_str(), O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(output.writingEnd(), STDOUT_FILENO);
  dup2(errors.writingEnd(), STDERR_FILENO);
  (void)replaceProcess(command); // It returns only if it fails.
  _exit(CannotExecute);
}

} // namespace

std::error_code replaceProcess(llvm::ArrayRef<std::string> command) {
  std::vector<std::string> words = command;
  std::vector<char *> argv;
  argv.reserve(words.size() + 1);
  for (std::string &word : words)
    argv.push_back(word.data());
  argv.push_back(nullptr);
  execv(argv.front(), argv.data());
  return llvm::errnoAsErrorCode();
}

llvm::ErrorOr<pid_t> startProcess(llvm::ArrayRef<std::string> command,
                                  llvm::function_ref<void()> prepareChild) {
  keepStatusOfChildren();
  // A successful exec closes the pipe. If exec fails, the child sends its errno through the pipe.
  std::string cause;
  Channel failure(cause);
  pid_t child = failure.readingEnd() < 0 ? -1 : fork();
  if (child < 0)
    return llvm::errnoAsErrorCode();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (prepareChild)
      prepareChild();
    auto number = static_cast<char>(replaceProcess(command).value());
    _exit(write(failure.writingEnd(), &number, 1) == 1 ? CannotExecute : 1);
  }
  failure.closeWritingEnd();
  failure.receive();
  if (cause.empty())
    return child;
  waitpid(child, nullptr, 0);
  return std::error_code(static_cast<unsigned char>(cause.front()), std::generic_category());
}

void endAsChildDoes(pid_t child, llvm::function_ref<void()> cleanUp) {
  int status = 0;
  bool hasEnded = llvm::sys::RetryAfterSignal(-1, waitpid, child, &status, 0) == child;
  cleanUp();
  if (WIFSIGNALED(status)) {
    (void)std::signal(WTERMSIG(status), SIG_DFL);
    (void)std::raise(WTERMSIG(status));
  }
  _exit(hasEnded && WIFEXITED(status) ? WEXITSTATUS(status) : 1);
}

llvm::Expected<ProcessResult> runProcess(llvm::ArrayRef<std::string> command,
                                         const ProcessOptions &options) {
  if (!llvm::sys::fs::can_execute(command.front()))
    return llvm::createStringError(quotedPath(command.front()) +
                                   " is no program that can be started");
  keepStatusOfChildren();
  ProcessResult result;
  Channel output(result.output);
  Channel errors(result.errors);
  pid_t child = output.readingEnd() < 0 || errors.readingEnd() < 0 ? -1 : fork();
  if (child < 0) {
    std::string cause = llvm::errnoAsErrorCode().message();
    return llvm::createStringError("cannot start " + quotedPath(command.front()) + ": " + cause);
  }
  if (child == 0)
    becomeChild(command, output, errors, options);
  output.closeWritingEnd();
  errors.closeWritingEnd();

  unsigned seconds = options.seconds;
  auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(seconds);
  int status = 0;
  bool hasEnded = false;
  for (bool gotOutput = true; result.failure.empty() && (!hasEnded || gotOutput);) {
    hasEnded = hasEnded || waitpid(child, &status, WNOHANG) != 0;
    gotOutput = receiveFrom(output, errors, hasEnded ? 0 : 50);
    if (seconds != 0 && std::chrono::steady_clock::now() > deadline)
      result.fail(Ending::TimedOut, "ran longer than " + counted(seconds, "second"));
    if (result.output.size() + result.errors.size() > MostOutputBytes)
      result.fail(Ending::Flooded, "wrote more than 64 MiB");
    if (options.isCancelled && *options.isCancelled)
      result.fail(Ending::Cancelled, "was interrupted");
  }
  if (seconds != 0)
    kill(-child, SIGKILL);
  if (!hasEnded) {
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
  }

  result.setStatus(status);
  return result;
}

void ProcessResult::fail(Ending how, std::string why) {
  ending = how;
  failure = std::move(why);
}

void ProcessResult::setStatus(int waitStatus) {
  if (failure.empty() && WIFSIGNALED(waitStatus))
    fail(Ending::Signalled,
         std::string("was ended by a signal: ") + strsignal(WTERMSIG(waitStatus)));
  status = failure.empty() ? WEXITSTATUS(waitStatus) : -1;
}

bool ProcessResult::hasCrashed() const {
  // As Java, Python, Rust, .NET, C++, OCaml, Go and a shell word it.
  constexpr std::array Reports{"Exception in thread", "Traceback (most recent call last)",
                               "panicked at",         "Unhandled exception",
                               "terminate called",    "Fatal error: exception",
                               "\ngoroutine ",        "Segmentation fault"};
  llvm::StringRef text = errors;
  return ending == Ending::Signalled ||
         llvm::any_of(Reports, [&](llvm::StringRef report) { return text.contains(report); });
}

} // namespace pins
