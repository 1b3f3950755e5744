// The options that every compiling command takes.

#pragma once

#include "Driver/Arguments.h"
#include "Driver/Options.h"

#include "Basic/Text.h"

#include "llvm/ADT/StringExtras.h"

namespace pins {

void declareCommonOptions(cxxopts::Options &parser);
/// Also sorts the files into sources and inputs of the linker.
llvm::Error readCommonOptions(const cxxopts::ParseResult &parsed, Options &options);

/// Sets `choice` to the enumerator at the position of the option's value in `names`, if it is
/// given.
template <typename Enum>
llvm::Error readChoice(const cxxopts::ParseResult &parsed, const std::string &option,
                       llvm::ArrayRef<llvm::StringRef> names, Enum &choice) {
  std::string value = valueOf(parsed, option);
  if (value.empty())
    return llvm::Error::success();
  const llvm::StringRef *found = llvm::find(names, value);
  if (found == names.end())
    return llvm::createStringError("unknown value " + quoted(value) + " for " +
                                   (option.size() > 1 ? "--" : "-") + option + "; choose from " +
                                   llvm::join(names, ", "));
  choice = static_cast<Enum>(found - names.begin());
  return llvm::Error::success();
}

} // namespace pins
