// Static libraries.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

/// Takes and returns the contents of files.
llvm::Expected<std::string> makeArchive(llvm::ArrayRef<std::string> objects);

/// The contents of the members, as far as they can be read. They point into `archive`.
std::vector<llvm::StringRef> membersOfArchive(llvm::StringRef archive);

} // namespace pins
