// LLVM's ExecuteAndWait can neither bound a program's output nor end the programs that it started.

#include "System/Process.h"

#include "Basic/Text.h"

#include "llvm/Support/Errno.h"
#include "llvm/Support/FileSystem.h"

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vector>

namespace pins {
namespace {

constexpr size_t MostOutputBytes = size_t{64} << 20;
constexpr int CannotExecute = 127;

using Ending = ProcessResult::Ending;

void fail(ProcessResult &result, Ending ending, std::string failure) {
  result.ending = ending;
  result.failure = std::move(failure);
}

/// A pipe from the child, and the text that has come through it.
class Channel {
public:
  explicit Channel(std::string &text) : text_(text) {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0)
      ends_ = {-1, -1};
  }
  Channel(const Channel &) = delete;
  Channel &operator=(const Channel &) = delete;
  ~Channel() {
    close(ends_[0]);
    close(ends_[1]);
  }

  int readingEnd() const { return ends_[0]; }
  int writingEnd() const { return ends_[1]; }
  void closeWritingEnd() { close(std::exchange(ends_[1], -1)); }

  void receive() {
    std::array<char, 1 << 16> chunk{};
    ssize_t count = read(ends_[0], chunk.data(), chunk.size());
    if (count > 0)
      text_.append(chunk.data(), count);
    else
      close(std::exchange(ends_[0], -1));
  }

private:
  std::array<int, 2> ends_{};
  std::string &text_;
};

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

/// Waits a moment for output, and returns whether any came.
bool receiveFrom(Channel &output, Channel &errors, int milliseconds) {
  std::array<pollfd, 2> streams{
      {{output.readingEnd(), POLLIN, 0}, {errors.readingEnd(), POLLIN, 0}}};
  bool areClosed = output.readingEnd() < 0 && errors.readingEnd() < 0;
  if (poll(streams.data(), streams.size(), areClosed ? std::min(milliseconds, 1) : milliseconds) <=
      0)
    return false;
  if (streams[0].revents)
    output.receive();
  if (streams[1].revents)
    errors.receive();
  return true;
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

llvm::ErrorOr<pid_t> startProcess(llvm::ArrayRef<std::string> command) {
  keepStatusOfChildren();
  // A successful exec closes the pipe. If exec fails, the child sends its errno through the pipe.
  std::string cause;
  Channel failure(cause);
  pid_t child = failure.readingEnd() < 0 ? -1 : fork();
  if (child < 0)
    return llvm::errnoAsErrorCode();
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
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
      fail(result, Ending::TimedOut, "ran longer than " + counted(seconds, "second"));
    if (result.output.size() + result.errors.size() > MostOutputBytes)
      fail(result, Ending::Flooded, "wrote more than 64 MiB");
    if (options.isCancelled && *options.isCancelled)
      fail(result, Ending::Cancelled, "was interrupted");
  }
  if (seconds != 0)
    kill(-child, SIGKILL);
  if (!hasEnded) {
    kill(child, SIGKILL);
    waitpid(child, &status, 0);
  }

  if (result.failure.empty() && WIFSIGNALED(status))
    fail(result, Ending::Signalled,
         std::string("was ended by a signal: ") + strsignal(WTERMSIG(status)));
  result.status = result.failure.empty() ? WEXITSTATUS(status) : -1;
  return result;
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
