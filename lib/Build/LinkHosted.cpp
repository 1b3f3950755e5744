#include "Build/Linker.h"

#include "Backend/EmbeddedRuntime.h"
#include "Basic/Files.h"
#include "Basic/Text.h"
#include "System/Process.h"
#include "System/ScratchFiles.h"

#include "llvm/Support/Program.h"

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
