#include "Build/Linker.h"

#include "Backend/EmbeddedRuntime.h"
#include "Basic/Files.h"
#include "Basic/Text.h"
#include "Build/Lld.h"
#include "System/Process.h"
#include "System/ScratchFiles.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/StringSaver.h"

namespace pins {

static llvm::Expected<std::string> findCompiler(const Target &target, const HostedLink &link) {
  std::string name = link.compiler;
  if (name.empty())
    name = target.isHost() ? "cc" : target.name.str() + "-gcc";
  if (llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(name))
    return *path;
  return llvm::createStringError(
      "this program uses the C library, so linking it takes a C compiler, but " + quotedPath(name) +
      " was not found; install gcc, or name another with --cc");
}

/// Keeps the C compiler from taking a file's name for an option (`-x`) or a response file (`@x`).
static std::string asOperand(const std::string &path) {
  return path.starts_with("-") || path.starts_with("@") ? "./" + path : path;
}

static llvm::Error explainFailure(llvm::StringRef compiler, const ProcessResult &result) {
  llvm::StringRef errors = llvm::StringRef(result.errors).take_front(4000).rtrim();
  if (result.failure.empty() && !errors.empty())
    return llvm::createStringError("linking failed:\n" + errors);
  std::string ending = result.failure.empty() ? "ended with status " + std::to_string(result.status)
                                              : result.failure;
  return llvm::createStringError("linking failed: " + quotedPath(compiler) + " " + ending);
}

/// With -###, gcc and clang print the commands that they would run. Returns the linker's arguments,
/// or nothing if the answer is of another kind.
static std::vector<std::string> askForLinkerArguments(std::vector<std::string> command) {
  command.emplace_back("-###");
  std::optional<ProcessResult> answer = llvm::expectedToOptional(runProcess(command));
  if (!answer || answer->status != 0)
    return {};
  llvm::BumpPtrAllocator allocator;
  llvm::StringSaver saver(allocator);
  for (llvm::StringRef line : llvm::split(answer->errors, '\n')) {
    llvm::SmallVector<const char *> words;
    llvm::cl::TokenizeGNUCommandLine(line, saver, words);
    if (!words.empty() &&
        llvm::is_contained({"collect2", "ld"}, llvm::sys::path::filename(words.front())))
      return {words.begin() + 1, words.end()};
  }
  return {};
}

/// The system's linker takes as long as compiling a small program does. So where the user has asked
/// for nothing of their own, the C compiler only says how to link, and the built-in lld does it.
static std::optional<std::string> tryLinkingQuickly(const std::vector<std::string> &command,
                                                    const HostedLink &link) {
  if (!link.compiler.empty() || !link.files.empty() || !link.libraries.empty())
    return std::nullopt;
  std::vector<std::string> arguments = askForLinkerArguments(command);
  return arguments.empty() ? std::nullopt : llvm::expectedToOptional(runLld(arguments));
}

llvm::Expected<std::string> linkHosted(const Target &target, const HostedLink &link) {
  llvm::Expected<std::string> compiler = findCompiler(target, link);
  if (!compiler)
    return compiler.takeError();
  llvm::StringRef runtime = runtimeFor(target).hosted;
  if (runtime.empty())
    return llvm::createStringError("this pinsc was built without the C library's headers for " +
                                   target.name);

  ScratchFiles scratch;
  std::string output = scratch.add("executable");
  std::vector<std::string> command{*compiler, "-o", output, "-Wl,--gc-sections"};
  for (const std::string &object : link.objects)
    command.push_back(scratch.add("program.o", object));
  for (const std::string &file : link.files)
    command.push_back(asOperand(file));
  command.push_back(scratch.add("runtime.a", runtime));
  command.emplace_back("-L.");
  for (const std::string &path : link.libraryPaths)
    command.push_back("-L" + path);
  for (const std::string &library : link.libraries)
    command.push_back("-l" + library);
  command.insert(command.end(), {"-lm", "-pthread"});
  if (!link.lastResort.empty())
    command.insert(command.end(), {"-lc", scratch.add("last-resort.a", link.lastResort)});
  if (llvm::Error error = scratch.error())
    return error;

  if (std::optional<std::string> executable = tryLinkingQuickly(command, link))
    return *executable;
  llvm::Expected<ProcessResult> result = runProcess(command);
  if (!result)
    return result.takeError();
  if (result->status != 0)
    return explainFailure(*compiler, *result);
  llvm::Expected<std::string> executable = readFile(output);
  if (executable && executable->empty())
    return llvm::createStringError("linking failed: " + quotedPath(*compiler) + " wrote nothing");
  return executable;
}

} // namespace pins
