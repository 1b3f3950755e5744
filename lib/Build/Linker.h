// From object files to an executable.

#pragma once

#include "CodeGen/Target.h"

#include <string>
#include <vector>

namespace pins {

/// Links with lld, in this process, against the freestanding runtime. Returns the executable.
llvm::Expected<std::string> linkFreestanding(const Target &target, llvm::StringRef object);

struct HostedLink {
  /// The C compiler that drives the linker; if empty, the usual one for the target.
  std::string compiler;
  /// The contents of object files.
  std::vector<std::string> objects;
  /// Paths of more objects and archives.
  std::vector<std::string> files;
  std::vector<std::string> libraryPaths;
  std::vector<std::string> libraries;
  /// The contents of an archive that is searched last, after the C library. May be empty.
  std::string lastResort;
};

/// Links through the system's C compiler, against the hosted runtime and the C library.
llvm::Expected<std::string> linkHosted(const Target &target, const HostedLink &link);

} // namespace pins
