#include "Compiler.h"

#include "Lines.h"
#include "Test.h"

#include "Basic/Text.h"
#include "System/ScratchFiles.h"
#include "System/Writing.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"

#include <csignal>
#include <future>

using llvm::StringRef;
namespace fs = llvm::sys::fs;

namespace pins::judge {

constexpr StringRef Placeholder = "{}";
/// Of a flood, only so much is worth taking apart.
constexpr size_t MostFloodBytesKept = 4096;

static std::atomic<bool> isInterrupted = false;
static std::atomic<int> interruptingSignal = 0;

void catchInterruptions() {
  for (int signal : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    auto previous = std::signal(signal, [](int caught) {
      interruptingSignal = caught;
      isInterrupted = true;
    });
    if (previous == SIG_IGN) // As under nohup.
      (void)std::signal(signal, SIG_IGN);
  }
}

Compiler::Compiler(std::vector<std::string> command, std::string extension, unsigned jobs)
    : jobs(jobs), command_(std::move(command)), extension_(std::move(extension)) {
  if (llvm::none_of(command_, [](StringRef word) { return word.contains(Placeholder); }))
    command_.push_back(Placeholder.str());
  llvm::ErrorOr<std::string> found = std::make_error_code(std::errc::no_such_file_or_directory);
  if (!command_.front().empty())
    found = llvm::sys::findProgramByName(command_.front());
  if (!found)
    throw CannotJudge("there is no program " + quotedPath(command_.front()));
  executable_ = *found;

  llvm::SmallString<128> temporary;
  llvm::sys::path::system_temp_directory(/*erasedOnReboot=*/true, temporary);
  // The name has no dot, as a compiler may take the first dot of a path for the extension's.
  folder_ = (temporary + "/pins-judge-" + llvm::Twine(llvm::sys::Process::GetRandomNumber())).str();
  if (std::error_code error =
          fs::create_directory(folder_, /*IgnoreExisting=*/false, fs::owner_all))
    throw CannotJudge(llvm::toString(ScratchFiles::explain("make", error)));
}

Compiler::~Compiler() {
  (void)fs::remove_directories(folder_);
}

std::vector<std::string> Compiler::commandFor(StringRef path) const {
  std::vector<std::string> words;
  words.reserve(command_.size());
  for (const std::string &word : command_)
    words.push_back(replaceAll(word, Placeholder, path));
  return words;
}

ProcessResult Compiler::run(StringRef source, const std::string &inputPath) const {
  std::string folder = folder_ + "/" + std::to_string(++runCount_) + "/";
  std::string path = folder + fileName();
  std::error_code error = fs::create_directory(folder);
  if (!error)
    error = llvm::errorToErrorCode(createFile(path, source, fs::owner_read | fs::owner_write));
  if (error)
    throw CannotJudge(llvm::toString(ScratchFiles::explain("write", error)));

  std::vector<std::string> command = commandFor(path);
  command.front() = executable_;
  ProcessOptions options{.seconds = seconds, .isCancelled = &isInterrupted};
  if (!inputPath.empty())
    options.inputPath = inputPath;
  llvm::Expected<ProcessResult> result = runProcess(command, options);
  (void)fs::remove_directories(folder);
  if (!result)
    throw CannotJudge(llvm::toString(result.takeError()));
  if (isInterrupted)
    throw Interrupted{interruptingSignal};

  for (std::string *text : {&result->output, &result->errors}) {
    if (!result->failure.empty() && text->size() > MostFloodBytesKept)
      text->resize(MostFloodBytesKept);
    *text = withoutColours(replaceAll(*text, folder, ""));
  }
  return std::move(*result);
}

void Compiler::inParallel(size_t count, const std::function<void(size_t)> &work) const {
  std::atomic<size_t> next = 0;
  std::vector<std::future<void>> workers;
  while (workers.size() < std::min<size_t>(jobs, count))
    workers.push_back(std::async(std::launch::async, [&] {
      for (size_t index = next++; index < count; index = next++)
        work(index);
    }));
  for (std::future<void> &worker : workers)
    worker.get();
}

static std::string quotedForShell(StringRef word) {
  auto isPlain = [](char character) {
    return llvm::isAlnum(character) || StringRef("_-+=.,/:@%").contains(character);
  };
  if (!word.empty() && llvm::all_of(word, isPlain))
    return word.str();
  return "'" + replaceAll(word, "'", "'\\''") + "'";
}

std::string Compiler::commandLineFor(StringRef path, StringRef inputPath) const {
  std::vector<std::string> words = commandFor(path);
  std::string line = llvm::join(llvm::map_range(words, quotedForShell), " ");
  return inputPath.empty() ? line : line + " < " + quotedForShell(inputPath);
}

} // namespace pins::judge
