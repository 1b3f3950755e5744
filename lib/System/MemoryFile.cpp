#include "System/MemoryFile.h"

#include "System/Writing.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace pins {

std::optional<MemoryFile> MemoryFile::create(llvm::StringRef bytes) {
  MemoryFile file;
  file.descriptor_ = memfd_create("pinsc", 0);
  file.path_ = "/proc/self/fd/" + std::to_string(file.descriptor_);
  if (file.descriptor_ < 0 || access(file.path_.c_str(), R_OK) != 0 ||
      llvm::errorToBool(writeAll(file.descriptor_, bytes)))
    return std::nullopt;
  return file;
}

llvm::Expected<MemoryFile> MemoryFile::createOrUseDisk(llvm::StringRef bytes) {
  if (std::optional<MemoryFile> inMemory = create(bytes))
    return std::move(*inMemory);
  MemoryFile file;
  file.onDisk_ = std::make_unique<ScratchFiles>();
  file.path_ = file.onDisk_->add("file", bytes);
  if (llvm::Error error = file.onDisk_->error())
    return error;
  file.descriptor_ = open(file.path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  if (file.descriptor_ < 0)
    return ScratchFiles::explain("write", llvm::errnoAsErrorCode());
  return file;
}

MemoryFile::~MemoryFile() {
  if (descriptor_ >= 0)
    close(descriptor_);
}

} // namespace pins
