// Writing and reading archives, and reading the symbols of an executable.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

/// Returns the bytes of a static library, given the bytes of its object files.
llvm::Expected<std::string> makeArchive(llvm::ArrayRef<std::string> objects);

/// The contents of the members, as far as they can be read. They point into `archive`.
std::vector<llvm::StringRef> membersOfArchive(llvm::StringRef archive);

/// Empty if the executable is stripped, or cannot be read.
llvm::StringSet<> symbolsOfExecutable(llvm::StringRef executable);

} // namespace pins
