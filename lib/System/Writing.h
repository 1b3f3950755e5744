// Writing whole files.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <optional>
#include <string>

namespace pins {

/// The file descriptor that `path` names, such as 1 for "-" or 3 for "/dev/fd/3"; nothing for an
/// ordinary path.
std::optional<int> descriptorNamedBy(llvm::StringRef path);

/// A path in `folder` that ends in `name` and is most unlikely to be taken. LLVM's own functions
/// for this would take any '%' in the folder's name for a pattern.
std::string unusedPath(llvm::StringRef folder, llvm::StringRef name);

/// Writes a file that must not exist yet.
llvm::Error createFile(llvm::StringRef path, llvm::StringRef bytes, unsigned mode);

/// Writes `bytes` to an open file.
llvm::Error writeAll(int descriptor, llvm::StringRef bytes);

/// Writes the file at `path`, or standard output for "-". A file appears whole or not at all, also
/// if the process is interrupted. A device or a pipe is written to, not replaced.
llvm::Error writeFile(llvm::StringRef path, llvm::StringRef bytes, bool isExecutable = false);

/// Gives the regular file at `path` new contents, all at once. It keeps its mode and, as far as the
/// system allows, its owner. A symbolic link keeps pointing at it.
llvm::Error replaceFile(llvm::StringRef path, llvm::StringRef bytes);

} // namespace pins
