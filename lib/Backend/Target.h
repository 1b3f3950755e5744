// The machines that pinsc generates code for.

#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <string>

namespace pins {

struct Target {
  /// The short spelling, as in "x86_64-linux-gnu".
  llvm::StringRef name;
  llvm::StringRef triple;
  /// The program that runs its executables on another machine.
  llvm::StringRef emulator;
  /// Its number in the header of an object file.
  uint16_t elfMachine;

  bool isHost() const;
};

const Target &hostTarget();
/// Takes short and long spellings of the triple. Returns null for any other machine.
const Target *findTarget(llvm::StringRef spelling);

/// A model of processor, and the instructions that may be used on it.
struct Processor {
  std::string name;
  std::string features;
};

/// Interprets the value of -march. An empty one gives what every such machine has.
llvm::Expected<Processor> findProcessor(const Target &target, llvm::StringRef march);

} // namespace pins
