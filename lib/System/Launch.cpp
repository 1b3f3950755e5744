#include "System/Launch.h"

#include "System/MemoryFile.h"
#include "System/Process.h"

#include "llvm/Support/Program.h"
#include "llvm/Support/Signals.h"

namespace pins {

/// The emulator and its options, which precede the program's path in the command. Empty for the
/// host.
static llvm::Expected<std::vector<std::string>> emulatorFor(const Target &target) {
  if (target.isHost())
    return std::vector<std::string>();
  llvm::ErrorOr<std::string> emulator = llvm::sys::findProgramByName(target.emulator);
  if (!emulator)
    return llvm::createStringError("it is for another machine, and " + target.emulator +
                                   " was not found; install qemu-user");
  return std::vector<std::string>{*emulator, "-L", "/usr/" + target.name.str()};
}

/// Runs the program from a temporary file. This process must stay to remove the file, so the
/// program runs as its child.
static llvm::Error runFromDisk(llvm::StringRef executable, std::vector<std::string> command) {
  bool isEmulated = !command.empty();
  ScratchFiles scratch;
  command.push_back(scratch.add("program", executable, /*isExecutable=*/true));
  if (llvm::Error error = scratch.error())
    return error;
  llvm::ErrorOr<pid_t> child = startProcess(command);
  if (!child)
    return isEmulated ? llvm::errorCodeToError(child.getError())
                      : ScratchFiles::explain("start", child.getError());
  // The file of a running program can be removed at once, but an emulator may not have opened it
  // yet.
  if (!isEmulated) {
    scratch.removeAll();
    llvm::sys::unregisterHandlers();
  }
  endAsChildDoes(*child, [&] { scratch.removeAll(); });
}

llvm::Error becomeProgram(llvm::StringRef executable, const Target &target) {
  llvm::Expected<std::vector<std::string>> emulator = emulatorFor(target);
  if (!emulator)
    return emulator.takeError();
  if (std::optional<MemoryFile> file = MemoryFile::create(executable)) {
    std::vector<std::string> command = *emulator;
    command.push_back(file->path());
    // This returns only if it fails, for example where the system forbids executing a memory file.
    (void)replaceProcess(command);
  }
  return runFromDisk(executable, std::move(*emulator));
}

} // namespace pins
