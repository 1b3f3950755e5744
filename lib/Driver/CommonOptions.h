// The options that every compiling command takes.

#pragma once

#include "Build/Options.h"
#include "Driver/Arguments.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace pins {

void declareDiagnosticOptions(cxxopts::Options &parser);
llvm::Error readDiagnosticOptions(const cxxopts::ParseResult &parsed, Options &options);
/// Reads --lang, which a command declares by itself.
llvm::Error readLanguage(const cxxopts::ParseResult &parsed, Options &options);
/// These read --target and --stack-size, likewise.
llvm::Error readStackSize(const cxxopts::ParseResult &parsed, Options &options);
llvm::Error readTarget(const cxxopts::ParseResult &parsed, Options &options);

void declareLinkingOptions(cxxopts::Options &parser);
/// Reads those, and sorts the file arguments into sources and inputs of the linker.
void readFilesAndLibraries(const cxxopts::ParseResult &parsed, Options &options);

/// The common options include those for diagnostics and for linking.
void declareCommonOptions(cxxopts::Options &parser);
llvm::Error readCommonOptions(const cxxopts::ParseResult &parsed, Options &options);

/// Sets `choice` to the enumerator at the position of `value` in `names`.
template <typename Enum>
llvm::Error findChoice(const std::string &option, llvm::StringRef value,
                       llvm::ArrayRef<llvm::StringRef> names, Enum &choice) {
  const llvm::StringRef *found = llvm::find(names, value);
  if (found == names.end())
    return llvm::createStringError("unknown value " + quoted(value) + " for " +
                                   (option.size() > 1 ? "--" : "-") + option + "; choose from " +
                                   llvm::join(names, ", "));
  choice = static_cast<Enum>(found - names.begin());
  return llvm::Error::success();
}

/// Applies `findChoice` to the value of `option`. Leaves `choice` as it is if the option was not
/// given.
template <typename Enum>
llvm::Error readChoice(const cxxopts::ParseResult &parsed, const std::string &option,
                       llvm::ArrayRef<llvm::StringRef> names, Enum &choice) {
  std::string value = valueOf(parsed, option);
  return value.empty() ? llvm::Error::success() : findChoice(option, value, names, choice);
}

} // namespace pins
