#include "System/ScratchFiles.h"

#include "Basic/Text.h"
#include "System/Writing.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

namespace sys = llvm::sys;

namespace pins {

static std::string scratchFolder() {
  llvm::SmallString<128> folder;
  sys::path::system_temp_directory(/*erasedOnReboot=*/true, folder);
  return std::string(folder);
}

std::string ScratchFiles::add(llvm::StringRef name, llvm::StringRef bytes, bool isExecutable) {
  if (error_)
    return "";
  paths_.push_back(unusedPath(scratchFolder(), name));
  sys::RemoveFileOnSignal(paths_.back());
  unsigned mode = isExecutable ? sys::fs::owner_all : sys::fs::owner_read | sys::fs::owner_write;
  error_ = llvm::errorToErrorCode(createFile(paths_.back(), bytes, mode));
  return paths_.back();
}

llvm::Error ScratchFiles::error() const {
  return error_ ? explain("write", error_) : llvm::Error::success();
}

void ScratchFiles::removeAll() {
  for (const std::string &path : paths_) {
    (void)sys::fs::remove(path);
    sys::DontRemoveFileOnSignal(path);
  }
  paths_.clear();
}

llvm::Error ScratchFiles::explain(llvm::StringRef verb, std::error_code cause) {
  return llvm::createStringError("cannot " + verb + " a temporary file in " +
                                 quotedPath(scratchFolder()) + ": " + cause.message() +
                                 " (TMPDIR names the folder)");
}

} // namespace pins
