// Finding and reading whole files.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

/// Returns the bytes of the file at `path`, or of standard input for "-". Input beyond the size
/// limit for sources is an error, so reading ends even on an endless device such as /dev/zero.
llvm::Expected<std::string> readFile(llvm::StringRef path);

/// The path of the file `name` in the working directory or, failing that, in one of `folders`.
std::optional<std::string> findFile(llvm::StringRef name, llvm::ArrayRef<std::string> folders);

} // namespace pins
