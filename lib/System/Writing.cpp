#include "System/Writing.h"

#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"

#include <tuple>
#include <unistd.h>

namespace fs = llvm::sys::fs;

namespace pins {
namespace {

llvm::Error openAndWrite(llvm::StringRef path, llvm::StringRef bytes,
                         fs::CreationDisposition disposition, unsigned mode) {
  int descriptor = -1;
  if (std::error_code error =
          fs::openFileForWrite(path, descriptor, disposition, fs::OF_None, mode))
    return llvm::errorCodeToError(error);
  llvm::Error error = writeAll(descriptor, bytes);
  return llvm::joinErrors(std::move(error), llvm::errorCodeToError(fs::closeFile(descriptor)));
}

/// If there is an `original`, the new file gets its owner and exactly its mode.
llvm::Error writeAndRename(llvm::StringRef path, llvm::StringRef bytes, unsigned mode,
                           const fs::file_status *original = nullptr) {
  // The draft is in the same folder, since a rename cannot cross file systems.
  std::string draft = unusedPath(llvm::sys::path::parent_path(path), "draft");
  llvm::sys::RemoveFileOnSignal(draft);
  llvm::FileRemover remover(draft);
  if (llvm::Error error = createFile(draft, bytes, mode))
    return error;
  if (original) {
    // Only root may give a file away, so a failure here is no error.
    std::ignore = chown(draft.c_str(), original->getUser(), original->getGroup());
    if (std::error_code error = fs::setPermissions(draft, original->permissions()))
      return llvm::errorCodeToError(error);
  }
  return llvm::errorCodeToError(fs::rename(draft, path));
}

} // namespace

std::optional<int> descriptorNamedBy(llvm::StringRef path) {
  if (path == "-" || path == "/dev/stdout")
    return STDOUT_FILENO;
  if (path == "/dev/stderr")
    return STDERR_FILENO;
  int descriptor = -1;
  if ((path.consume_front("/dev/fd/") || path.consume_front("/proc/self/fd/")) &&
      !path.getAsInteger(10, descriptor))
    return descriptor;
  return std::nullopt;
}

llvm::Error writeAll(int descriptor, llvm::StringRef bytes) {
  llvm::raw_fd_ostream out(descriptor, /*shouldClose=*/false, /*unbuffered=*/true);
  out << bytes;
  std::error_code error = out.error();
  out.clear_error();
  return llvm::errorCodeToError(error);
}

std::string unusedPath(llvm::StringRef folder, llvm::StringRef name) {
  llvm::SmallString<128> path = folder;
  llvm::sys::path::append(path, ".pinsc-" + llvm::Twine(llvm::sys::Process::GetRandomNumber()) +
                                    "-" + name);
  return std::string(path);
}

llvm::Error createFile(llvm::StringRef path, llvm::StringRef bytes, unsigned mode) {
  return openAndWrite(path, bytes, fs::CD_CreateNew, mode);
}

llvm::Error writeFile(llvm::StringRef path, llvm::StringRef bytes, bool isExecutable) {
  if (std::optional<int> descriptor = descriptorNamedBy(path))
    return writeAll(*descriptor, bytes);
  unsigned mode = fs::all_read | fs::all_write | (isExecutable ? fs::all_exe : fs::no_perms);
  bool isSpecial = fs::exists(path) ? !fs::is_regular_file(path) : fs::is_symlink_file(path);
  if (isSpecial)
    return openAndWrite(path, bytes, fs::CD_OpenAlways, mode);

  // A symbolic link keeps pointing where it did.
  llvm::SmallString<128> resolved;
  if (fs::real_path(path, resolved))
    resolved = path;
  return writeAndRename(resolved, bytes, mode);
}

llvm::Error replaceFile(llvm::StringRef path, llvm::StringRef bytes) {
  llvm::SmallString<128> resolved;
  fs::file_status original;
  std::error_code error = fs::real_path(path, resolved);
  if (!error)
    error = fs::status(resolved, original);
  // A rename would replace even a file that is protected from writing.
  if (!error)
    error = fs::access(resolved, fs::AccessMode::Write);
  if (error)
    return llvm::errorCodeToError(error);
  return writeAndRename(resolved, bytes, fs::owner_read | fs::owner_write, &original);
}

} // namespace pins
