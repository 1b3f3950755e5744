#include "Basic/Files.h"

#include "Basic/Limits.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Signals.h"
#include "llvm/Support/raw_ostream.h"

#include <unistd.h>
#include <vector>

namespace fs = llvm::sys::fs;

namespace pins {
namespace {

llvm::Error tooLarge() {
  return llvm::createStringError("it is larger than the limit of 256 MiB");
}

llvm::Expected<std::string> readAll(fs::file_t file) {
  fs::file_status status;
  if (std::error_code error = fs::status(file, status))
    return llvm::errorCodeToError(error);
  if (status.getSize() > limits::SourceBytes)
    return tooLarge();

  std::string bytes;
  bytes.reserve(status.getSize());
  std::vector<char> chunk(fs::DefaultReadChunkSize);
  while (bytes.size() <= limits::SourceBytes) {
    llvm::Expected<size_t> count = fs::readNativeFile(file, chunk);
    if (!count)
      return count.takeError();
    if (*count == 0)
      return bytes;
    bytes.append(chunk.data(), *count);
  }
  return tooLarge();
}

llvm::Error writeInPlace(llvm::StringRef path, llvm::StringRef bytes) {
  int descriptor = -1;
  if (std::error_code error = fs::openFileForWrite(path, descriptor))
    return llvm::errorCodeToError(error);
  llvm::scope_exit close([&] { (void)fs::closeFile(descriptor); });
  return writeAll(descriptor, bytes);
}

llvm::Error writeAndRename(llvm::StringRef path, llvm::StringRef bytes, bool isExecutable) {
  // The draft is in the same folder, since a rename cannot cross file systems. LLVM's TempFile
  // would do all this, but takes any '%' in the folder's name for a pattern.
  llvm::SmallString<128> draft = llvm::sys::path::parent_path(path);
  llvm::sys::path::append(draft, ".pinsc-" + llvm::Twine(llvm::sys::Process::GetRandomNumber()));
  unsigned mode = fs::all_read | fs::all_write | (isExecutable ? fs::all_exe : fs::no_perms);
  llvm::sys::RemoveFileOnSignal(draft);
  int descriptor = -1;
  if (std::error_code error =
          fs::openFileForWrite(draft, descriptor, fs::CD_CreateNew, fs::OF_None, mode))
    return llvm::errorCodeToError(error);

  llvm::FileRemover remover(draft);
  llvm::Error error = writeAll(descriptor, bytes);
  error = llvm::joinErrors(std::move(error), llvm::errorCodeToError(fs::closeFile(descriptor)));
  if (error)
    return error;
  return llvm::errorCodeToError(fs::rename(draft, path));
}

} // namespace

llvm::Expected<std::string> readFile(llvm::StringRef path) {
  if (path == "-")
    return readAll(fs::getStdinHandle());
  llvm::Expected<fs::file_t> file = fs::openNativeFileForRead(path);
  if (!file)
    return file.takeError();
  llvm::scope_exit close([&] { (void)fs::closeFile(*file); });
  return readAll(*file);
}

llvm::Error writeAll(int descriptor, llvm::StringRef bytes) {
  llvm::raw_fd_ostream out(descriptor, /*shouldClose=*/false, /*unbuffered=*/true);
  out << bytes;
  std::error_code error = out.error();
  out.clear_error();
  return llvm::errorCodeToError(error);
}

llvm::Error writeFile(llvm::StringRef path, llvm::StringRef bytes, bool isExecutable) {
  if (path == "-" || path == "/dev/stdout")
    return writeAll(STDOUT_FILENO, bytes);
  // A symbolic link keeps pointing where it did.
  llvm::SmallString<128> resolved;
  if (fs::real_path(path, resolved))
    resolved = path;
  if (fs::exists(path) && !fs::is_regular_file(path))
    return writeInPlace(path, bytes);
  return writeAndRename(resolved, bytes, isExecutable);
}

} // namespace pins
