// Reading and writing whole files.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

/// Returns the bytes of the file at `path`, or of standard input for "-". Input beyond the size
/// limit of a source is refused, so even a device without an end gets an answer.
llvm::Expected<std::string> readFile(llvm::StringRef path);

/// The path of the file `name` in the working directory or, failing that, in one of `folders`.
std::optional<std::string> findFile(llvm::StringRef name, llvm::ArrayRef<std::string> folders);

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

} // namespace pins
