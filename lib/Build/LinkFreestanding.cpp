#include "Build/Linker.h"

#include "Backend/EmbeddedRuntime.h"
#include "Build/Lld.h"
#include "System/MemoryFile.h"

namespace pins {

llvm::Expected<std::string> linkFreestanding(const Target &target, llvm::StringRef object) {
  llvm::Expected<MemoryFile> program = MemoryFile::createOrUseDisk(object);
  if (!program)
    return program.takeError();
  llvm::Expected<MemoryFile> runtime = MemoryFile::createOrUseDisk(runtimeFor(target).freestanding);
  if (!runtime)
    return runtime.takeError();
  return runLld({"-static", "--gc-sections", program->path(), runtime->path()});
}

} // namespace pins
