// From a typed program to code, and to an executable.

#pragma once

#include "Driver/Log.h"
#include "Driver/Options.h"

namespace pins {

class Builder {
public:
  /// `frontend` has run without errors, or has no sources.
  Builder(Frontend &frontend, const Options &options, Log &log);

  /// Returns the bytes of what the options ask for: IR, bitcode, assembly, object or executable.
  /// They mean nothing if an error was reported to the front end's diagnostics.
  llvm::Expected<std::string> build();

private:
  bool linksWithC() const;
  llvm::Expected<std::string> generateCode();
  llvm::Expected<std::string> link(const std::string &object);
  llvm::Expected<std::string> makeStandIns();
  void warnAboutMissingExternals(llvm::StringRef executable);

  Frontend &frontend_;
  const Options &options_;
  Log &log_;
  LoweringOptions lowering_;
  BackendOptions backend_;
};

} // namespace pins
