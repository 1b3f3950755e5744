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
  int descriptor = -1;
  llvm::SmallString<128> path;
  if (!error_)
    error_ = sys::fs::createTemporaryFile(sys::path::stem(name),
                                          sys::path::extension(name).substr(1), descriptor, path);
  if (error_)
    return "";
  sys::RemoveFileOnSignal(path);
  paths_.emplace_back(path);
  error_ = llvm::errorToErrorCode(writeAll(descriptor, bytes));
  (void)sys::fs::closeFile(descriptor);
  return paths_.back();
}

llvm::Error ScratchFiles::error() const {
  if (error_)
    return llvm::createStringError("cannot write a temporary file: " + error_.message());
  return llvm::Error::success();
}

} // namespace pins
