// The run-time library, which is built for each target and carried inside the compiler.

#pragma once

#include "CodeGen/Target.h"

namespace pins {

struct EmbeddedRuntime {
  /// The bytes of the static library of each runtime.
  llvm::StringRef freestanding;
  llvm::StringRef hosted;
  /// Bitcode of the freestanding runtime's fast paths.
  llvm::StringRef fastPaths;
};

EmbeddedRuntime runtimeFor(const Target &target);

} // namespace pins
