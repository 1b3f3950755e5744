// The thin layer between a compiler's traditional command line and cxxopts.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <cxxopts.hpp>

#include <string>
#include <vector>

namespace pins {

/// Parses `arguments`, which do not include the program's name. It takes the forms that clang does:
/// `-O2`, `-lm`, `-Wall`, `-emit-llvm` and `-march=native`. Arguments that are not options, such as
/// file names, end up in the result's `unmatched()`.
llvm::Expected<cxxopts::ParseResult> parseArguments(cxxopts::Options &parser,
                                                    llvm::ArrayRef<std::string> arguments);

/// The value of an option that takes one; empty if it was not given.
std::string valueOf(const cxxopts::ParseResult &parsed, const std::string &option);
/// The values of an option that may be repeated.
std::vector<std::string> valuesOf(const cxxopts::ParseResult &parsed, const std::string &option);

/// Prints a complaint about the command line, and returns the exit status for it.
int refuseCommandLine(llvm::StringRef tool, llvm::Error error);
/// Prints to standard output, and returns the exit status.
int printText(llvm::StringRef tool, llvm::StringRef text);

} // namespace pins
