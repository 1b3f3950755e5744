#include "Driver/Launch.h"

#include "Backend/MemoryFile.h"
#include "Basic/Process.h"

#include "llvm/Support/Program.h"

namespace pins {

llvm::Error becomeProgram(llvm::StringRef executable, const Target &target) {
  llvm::Expected<MemoryFile> file = MemoryFile::create(executable);
  if (!file)
    return file.takeError();

  std::vector<std::string> command;
  if (!target.isHost()) {
    llvm::ErrorOr<std::string> emulator = llvm::sys::findProgramByName(target.emulator);
    if (!emulator)
      return llvm::createStringError("it is for another machine, and " + target.emulator +
                                     " was not found; install qemu-user");
    command = {*emulator, "-L", "/usr/" + target.name.str()};
  }
  command.push_back(file->path());

  return llvm::errorCodeToError(replaceProcess(command));
}

} // namespace pins
