// The models of processor that code can be made for.

#pragma once

#include "CodeGen/Target.h"

#include <string>

namespace pins {

/// A model of processor, and the instructions that may be used on it.
struct Processor {
  std::string name;
  std::string features;
};

/// Interprets the value of -march. An empty value gives the target's baseline processor.
llvm::Expected<Processor> findProcessor(const Target &target, llvm::StringRef march);

} // namespace pins
