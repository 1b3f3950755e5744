// Packs object files into a static library.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

/// Takes and returns the contents of files.
llvm::Expected<std::string> makeArchive(llvm::ArrayRef<std::string> objects);

} // namespace pins
