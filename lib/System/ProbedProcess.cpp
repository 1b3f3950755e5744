#include "System/ProbedProcess.h"

#include "Basic/Text.h"
#include "System/MemoryFile.h"

#include <csignal>
#include <poll.h>
#include <sys/personality.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace pins {

// These two must agree with the runtime.
constexpr int ObserverSocket = 100;
constexpr uint64_t RequestToGoOn = 1;

constexpr int PatienceMilliseconds = 300;

ProbedProcess::~ProbedProcess() {
  if (child_ > 0) {
    kill(child_, SIGKILL);
    waitpid(child_, nullptr, 0);
  }
  close(socket_);
}

llvm::ErrorOr<pid_t> ProbedProcess::startChild(const std::string &path, int childSocket) {
  return startProcess({path}, [&] {
    // A program that turns addresses into numbers then gets the same ones in every run.
    personality(ADDR_NO_RANDOMIZE);
    dup2(output_.writingEnd(), STDOUT_FILENO);
    dup2(errors_.writingEnd(), STDERR_FILENO);
    dup2(childSocket, ObserverSocket);
  });
}

llvm::Error ProbedProcess::start(llvm::StringRef executable) {
  std::array<int, 2> sockets{};
  if (output_.readingEnd() < 0 || errors_.readingEnd() < 0 ||
      socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, sockets.data()) != 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  socket_ = sockets[0];

  llvm::ErrorOr<pid_t> child = std::make_error_code(std::errc::not_supported);
  if (std::optional<MemoryFile> file = MemoryFile::create(executable))
    child = startChild(file->path(), sockets[1]);
  if (!child)
    child = startChild(scratch_.add("program", executable, /*isExecutable=*/true), sockets[1]);
  close(sockets[1]);
  output_.closeWritingEnd();
  errors_.closeWritingEnd();
  if (llvm::Error error = scratch_.error())
    return error;
  if (!child)
    return ScratchFiles::explain("start", child.getError());
  child_ = *child;
  deadline_ = std::chrono::steady_clock::now() + std::chrono::seconds(seconds_);
  return llvm::Error::success();
}

/// If the program is gone, the next attempt to receive from it finds that out.
void ProbedProcess::send(uint64_t request) const {
  (void)::send(socket_, &request, sizeof request, MSG_NOSIGNAL);
}

std::string ProbedProcess::readPage(uint64_t address) const {
  if (!isAtProbe_)
    return "";
  std::string page(PageBytes, '\0');
  send(address);
  bool isThere = recv(socket_, page.data(), page.size(), 0) == static_cast<ssize_t>(PageBytes);
  return isThere ? page : "";
}

std::optional<ProbedProcess::Event>
ProbedProcess::runToNextProbe(llvm::function_ref<void()> whileSilent) {
  if (std::exchange(isAtProbe_, false))
    send(RequestToGoOn);
  while (child_ > 0 && result_.failure.empty()) {
    if (socket_ < 0)
      collectStatus();
    else if (!waitForActivity())
      whileSilent();
    std::optional<Event> event = receiveEvent();
    drainOutput();
    checkLimits();
    isAtProbe_ = event && result_.failure.empty();
    if (isAtProbe_)
      return event;
  }
  return std::nullopt;
}

bool ProbedProcess::waitForActivity() {
  std::array<pollfd, 3> sources{
      {{socket_, POLLIN, 0}, {output_.readingEnd(), POLLIN, 0}, {errors_.readingEnd(), POLLIN, 0}}};
  return poll(sources.data(), sources.size(), PatienceMilliseconds) > 0;
}

/// Does not wait.
std::optional<ProbedProcess::Event> ProbedProcess::receiveEvent() {
  Event event;
  ssize_t count = recv(socket_, &event, sizeof event, MSG_DONTWAIT);
  if (count == sizeof event)
    return event;
  if (count >= 0 || errno != EAGAIN)
    close(std::exchange(socket_, -1));
  return std::nullopt;
}

void ProbedProcess::drainOutput() {
  while (result_.failure.empty() && receiveFrom(output_, errors_, /*milliseconds=*/0))
    checkLimits();
}

void ProbedProcess::checkLimits() {
  using enum ProcessResult::Ending;
  if (result_.output.size() + result_.errors.size() > mostBytes_)
    result_.fail(Flooded, "wrote more than " + std::to_string(mostBytes_ >> 10) + " KiB");
  else if (child_ > 0 && std::chrono::steady_clock::now() > deadline_)
    result_.fail(TimedOut, "ran longer than " + counted(seconds_, "second"));
}

/// The socket closes just before the program ends.
void ProbedProcess::collectStatus() {
  int status = 0;
  if (waitpid(child_, &status, WNOHANG) == 0) {
    receiveFrom(output_, errors_, /*milliseconds=*/1);
    return;
  }
  child_ = -1;
  drainOutput();
  result_.setStatus(status);
}

} // namespace pins
