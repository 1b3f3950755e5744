#include "Basic/Files.h"

#include "Basic/Limits.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

#include <poll.h>
#include <vector>

namespace fs = llvm::sys::fs;

namespace pins {
namespace {

llvm::Error tooLarge() {
  return llvm::createStringError("it is larger than the limit of 256 MiB");
}

/// Reads the next bytes. If `file` is a non-blocking pipe with no data yet, waits for some.
llvm::Expected<size_t> readSome(fs::file_t file, llvm::MutableArrayRef<char> buffer) {
  for (;;) {
    llvm::Expected<size_t> count = fs::readNativeFile(file, buffer);
    if (count)
      return count;
    std::error_code error = llvm::errorToErrorCode(count.takeError());
    if (error != std::errc::resource_unavailable_try_again)
      return llvm::errorCodeToError(error);
    pollfd request{.fd = file, .events = POLLIN, .revents = 0};
    poll(&request, 1, /*timeout=*/-1);
  }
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
    llvm::Expected<size_t> count = readSome(file, chunk);
    if (!count)
      return count.takeError();
    if (*count == 0)
      return bytes;
    bytes.append(chunk.data(), *count);
  }
  return tooLarge();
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

std::optional<std::string> findFile(llvm::StringRef name, llvm::ArrayRef<std::string> folders) {
  if (fs::exists(name))
    return name.str();
  for (const std::string &folder : folders) {
    llvm::SmallString<128> path(folder);
    llvm::sys::path::append(path, name);
    if (fs::exists(path))
      return std::string(path);
  }
  return std::nullopt;
}

} // namespace pins
