// A file that exists only in memory, for tools that want a path.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <utility>

namespace pins {

/// It has no name in any folder, so nothing is left behind however the process ends. Programs that
/// this process starts can open it under the same path.
class MemoryFile {
public:
  static llvm::Expected<MemoryFile> create(llvm::StringRef bytes);

  MemoryFile(MemoryFile &&other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  MemoryFile &operator=(MemoryFile &&) = delete;
  ~MemoryFile();

  int descriptor() const { return descriptor_; }
  std::string path() const { return "/proc/self/fd/" + std::to_string(descriptor_); }

private:
  explicit MemoryFile(int descriptor) : descriptor_(descriptor) {}

  int descriptor_;
};

} // namespace pins
