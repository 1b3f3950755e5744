#include "Backend/MemoryFile.h"

#include "Basic/Files.h"

#include <sys/mman.h>
#include <unistd.h>

namespace pins {

llvm::Expected<MemoryFile> MemoryFile::create(llvm::StringRef bytes) {
  MemoryFile file(memfd_create("pinsc", 0));
  llvm::Error error = file.descriptor_ < 0 ? llvm::errorCodeToError(llvm::errnoAsErrorCode())
                                           : writeAll(file.descriptor_, bytes);
  if (error)
    return llvm::createStringError("cannot make a file in memory: " +
                                   llvm::toString(std::move(error)));
  return file;
}

MemoryFile::~MemoryFile() {
  if (descriptor_ >= 0)
    close(descriptor_);
}

} // namespace pins
