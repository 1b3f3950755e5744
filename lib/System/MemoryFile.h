// A file that exists only while it is needed, for tools that want a path.

#pragma once

#include "System/ScratchFiles.h"

#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace pins {

/// A file in memory has no name in any folder, so nothing is left behind however the process ends.
/// Programs that this process starts can open it under the same path.
class MemoryFile {
public:
  /// Gives nothing where the system lacks `memfd_create` or /proc, as WSL 1 and sandboxes do.
  static std::optional<MemoryFile> create(llvm::StringRef bytes);
  /// Falls back on an ordinary temporary file where `create` gives nothing.
  static llvm::Expected<MemoryFile> createOrUseDisk(llvm::StringRef bytes);

  MemoryFile(MemoryFile &&other) noexcept
      : descriptor_(std::exchange(other.descriptor_, -1)), path_(std::move(other.path_)),
        onDisk_(std::move(other.onDisk_)) {}
  MemoryFile &operator=(MemoryFile &&) = delete;
  ~MemoryFile();

  /// A file descriptor that is open for writing.
  int descriptor() const { return descriptor_; }
  const std::string &path() const { return path_; }

private:
  MemoryFile() = default;

  int descriptor_ = -1;
  std::string path_;
  std::unique_ptr<ScratchFiles> onDisk_;
};

} // namespace pins
