// The encodings and line ends that people save source files with.

#pragma once

#include "llvm/ADT/StringRef.h"

#include <string>

namespace pins {

/// Turns a file's bytes into source text: without a byte-order mark, in UTF-8 if it was saved as
/// UTF-16 or UTF-32, and with LF for CR if it has no LF at all. Other bytes stay as they are.
std::string decodeSource(std::string bytes);

/// The reverse: turns source text into bytes, saved in the same way as the bytes `original`.
std::string encodeLike(llvm::StringRef original, std::string text);

} // namespace pins
