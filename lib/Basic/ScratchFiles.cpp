#include "Basic/ScratchFiles.h"

#include "Basic/Files.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Signals.h"

namespace sys = llvm::sys;

namespace pins {

ScratchFiles::~ScratchFiles() {
  for (const std::string &path : paths_) {
    (void)sys::fs::remove(path);
    sys::DontRemoveFileOnSignal(path);
  }
}

std::string ScratchFiles::add(llvm::StringRef name, llvm::StringRef bytes) {
  if (error_)
    return "";
  llvm::SmallString<128> folder;
  sys::path::system_temp_directory(/*erasedOnReboot=*/true, folder);
  paths_.push_back(unusedPath(folder, name));
  sys::RemoveFileOnSignal(paths_.back());
  error_ = llvm::errorToErrorCode(
      createFile(paths_.back(), bytes, sys::fs::owner_read | sys::fs::owner_write));
  return paths_.back();
}

llvm::Error ScratchFiles::error() const {
  if (error_)
    return llvm::createStringError("cannot write a temporary file: " + error_.message());
  return llvm::Error::success();
}

} // namespace pins
