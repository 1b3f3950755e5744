// Taking apart what a compiler prints.
//
// The *shape* of a line is the line with '#' for each number, as in "EXIT CODE: #". Banners and
// timings differ from run to run only in their numbers, so their shapes can be recognised.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace pins::judge {

/// Without their line ends, which may be LF or CRLF.
std::vector<llvm::StringRef> linesOf(llvm::StringRef text);

std::string shapeOf(llvm::StringRef line);

/// The text of each number in `line`, with its minus sign.
std::vector<llvm::StringRef> numbersIn(llvm::StringRef line);

std::string replaceAll(llvm::StringRef text, llvm::StringRef from, llvm::StringRef to);

/// Without the escape sequences that set a terminal's colours.
std::string withoutColours(llvm::StringRef text);

/// The first few of `lines`, shortened and safe for a terminal, joined by line ends.
std::string excerptOf(llvm::ArrayRef<llvm::StringRef> lines, size_t mostLines);

/// Puts `indentation` before each line of `text`, and a line end after it.
std::string indent(llvm::StringRef text, llvm::StringRef indentation);

} // namespace pins::judge
