#include "Build/Lld.h"

#include "Basic/Files.h"
#include "System/MemoryFile.h"

#include "lld/Common/Driver.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/raw_ostream.h"

#include <unistd.h>

LLD_HAS_DRIVER(elf)

namespace pins {

llvm::Expected<std::string> runLld(llvm::ArrayRef<std::string> arguments) {
  llvm::Expected<MemoryFile> output = MemoryFile::createOrUseDisk("");
  if (!output)
    return output.takeError();

  // lld writes either a named file or standard output, so standard output is redirected to the
  // memory file while lld runs.
  int realOutput = dup(STDOUT_FILENO);
  if (realOutput < 0)
    return llvm::createStringError("linking failed: " + llvm::errnoAsErrorCode().message());
  dup2(output->descriptor(), STDOUT_FILENO);
  llvm::scope_exit restoreOutput([&] {
    dup2(realOutput, STDOUT_FILENO);
    close(realOutput);
  });

  std::vector<const char *> words{"ld.lld"};
  for (const std::string &argument : arguments)
    words.push_back(argument.c_str());
  words.insert(words.end(), {"--threads=1", "-o", "-"});
  std::string messages;
  llvm::raw_string_ostream errors(messages);
  if (lld::lldMain(words, errors, errors, {{lld::Gnu, &lld::elf::link}}).retCode != 0)
    return llvm::createStringError("linking failed:\n" + llvm::StringRef(messages).rtrim());
  return readFile(output->path());
}

} // namespace pins
