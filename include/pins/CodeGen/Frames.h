// Frames and static links, as lowering lays them out.
//
// A variable that an inner function uses is *captured*, and lies in a struct, the *frame* of its
// function. A nested function that needs anything from further out gets the address of its lexical
// parent's frame as a first argument, the *static link*.

#pragma once

#include "pins/Frontend/Frontend.h"

#include "llvm/Support/Error.h"

#include <string>
#include <vector>

namespace pins {

struct CapturedVariable {
  const VarDecl *variable = nullptr;
  /// Its place in the frame, in bytes.
  uint64_t offset = 0;
  uint64_t size = 0;
  /// The frame holds only its address, as for an array that is a parameter.
  bool isIndirect = false;
};

struct Frame {
  /// Its `owner` is the lexical parent.
  const FunDecl *function = nullptr;
  /// The names from the outermost function inward, as in "sort.range.partition".
  std::string path;
  /// 1 at the top level.
  unsigned depth = 1;
  bool takesLink = false;
  /// Inner functions reach further out through this frame, so it starts with the link.
  bool holdsLink = false;
  /// By rising offset.
  std::vector<CapturedVariable> captured;
  /// In bytes; 0 for a function that needs no frame.
  uint64_t size = 0;
};

/// One for each function whose body runs, parents first. The layout is the same on both targets.
/// With debug information but no optimisation, lowering captures more, for a debugger to show.
///
/// With `checks`, as in `LoweringOptions`, the frame holds only the address of some variables.
///
/// Fails unless `frontend` has checked a program and found no error.
llvm::Expected<std::vector<Frame>> describeFrames(const Frontend &frontend, bool checks = false);

/// Writes them as --emit=frames does.
void printFrames(llvm::raw_ostream &out, llvm::ArrayRef<Frame> frames,
                 const TypeNotation &notation);

} // namespace pins
