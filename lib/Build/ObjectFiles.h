// Making and reading the files that linkers deal in.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

/// Takes and returns the contents of files.
llvm::Expected<std::string> makeArchive(llvm::ArrayRef<std::string> objects);

/// The contents of the members, as far as they can be read. They point into `archive`.
std::vector<llvm::StringRef> membersOfArchive(llvm::StringRef archive);

/// Empty if the executable is stripped, or cannot be read.
llvm::StringSet<> symbolsOfExecutable(llvm::StringRef executable);

} // namespace pins
