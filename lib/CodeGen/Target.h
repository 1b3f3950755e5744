// The machines that pinsc generates code for.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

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
/// Takes short and long spellings of the triple. An empty one stands for this machine.
llvm::Expected<const Target &> findTarget(llvm::StringRef spelling);

} // namespace pins
