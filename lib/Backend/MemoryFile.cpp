#include "Backend/MemoryFile.h"

#include "Basic/Files.h"

#include <sys/mman.h>
#include <unistd.h>

namespace pins {

llvm::Expected<MemoryFile> MemoryFile::create(llvm::StringRef bytes) {
  MemoryFile file(memfd_create("pinsc", 0));
  if (file.descriptor_ < 0)
    return llvm::errorCodeToError(llvm::errnoAsErrorCode());
  if (llvm::Error error = writeAll(file.descriptor_, bytes))
    return error;
  return file;
}

MemoryFile::~MemoryFile() {
  if (descriptor_ >= 0)
    close(descriptor_);
}

} // namespace pins
