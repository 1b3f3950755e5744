// The machines that pinsc generates code for.

#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

namespace pins {

struct Target {
  /// The short spelling, as in "x86_64-linux-gnu".
  llvm::StringRef name;
  llvm::StringRef triple;
  /// The emulator that runs this target's executables on a different host.
  llvm::StringRef emulator;
  /// The value of `e_machine` in the header of an ELF file.
  uint16_t elfMachine;

  bool isHost() const;
};

const Target &hostTarget();
/// Accepts short and long spellings of a triple. An empty spelling means the host.
llvm::Expected<const Target &> findTarget(llvm::StringRef spelling);

} // namespace pins
