// Temporary files for other programs to read and write.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace pins {

/// The files are removed when this object is destroyed, or when a signal ends the process.
class ScratchFiles {
public:
  ScratchFiles() = default;
  ScratchFiles(const ScratchFiles &) = delete;
  ScratchFiles &operator=(const ScratchFiles &) = delete;
  ~ScratchFiles() { removeAll(); }

  /// Writes a file whose name resembles `name`, and returns its path.
  std::string add(llvm::StringRef name, llvm::StringRef bytes = "", bool isExecutable = false);
  /// The first failure of `add`.
  llvm::Error error() const;
  void removeAll();

  /// Makes the error "cannot `verb` a temporary file in FOLDER", with its cause.
  static llvm::Error explain(llvm::StringRef verb, std::error_code cause);

private:
  std::vector<std::string> paths_;
  std::error_code error_;
};

} // namespace pins
