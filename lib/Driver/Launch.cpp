#include "Driver/Launch.h"

#include "Backend/MemoryFile.h"

#include "llvm/Support/Program.h"

#include <unistd.h>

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

  std::vector<char *> argv;
  argv.reserve(command.size() + 1);
  for (std::string &argument : command)
    argv.push_back(argument.data());
  argv.push_back(nullptr);
  execv(argv.front(), argv.data());
  return llvm::errorCodeToError(llvm::errnoAsErrorCode());
}

} // namespace pins
