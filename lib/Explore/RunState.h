// What a running program has at the moment: its calls, variables and heap blocks. It is worked out
// from the probes that the program has passed.

#pragma once

#include "Explore/Memory.h"
#include "Explore/Values.h"
#include "pins/AST/Decl.h"

#include "llvm/ADT/MapVector.h"

namespace pins::explore {

struct Variable {
  uint64_t address = 0;
  /// Invalid for a global that is declared outside all scopes.
  Span scope;
  /// Null if the variable lies in another one, as a parameter by reference does.
  Region *region = nullptr;
};

/// In the order in which they got their first values.
using Variables = llvm::MapVector<const VarDecl *, Variable>;

/// One call of a function, which has not returned yet.
struct Activation {
  /// Counts all calls of the run, from 0.
  size_t number = 0;
  uint64_t frame = 0;
  /// The position in the stack of the activation that the static link points at.
  std::optional<size_t> linkTarget = std::nullopt;
  /// The source text of its latest step, and the number of that step.
  Span span = {};
  size_t step = 0;
  Variables variables = {};
};

class RunState {
public:
  explicit RunState(const ProbedProcess &process) : memory(process) {}

  /// Takes the addresses of the function's frame and of its static link, or 0 for what it lacks.
  Activation &enter(uint64_t frame, uint64_t link);
  void leave();
  void addVariable(const VarDecl &decl, Span scope, uint64_t address);
  void addBlock(uint64_t address, uint64_t size);
  void deleteBlock(uint64_t address);

  Memory memory;
  /// The outermost activation comes first.
  std::vector<Activation> stack;
  Variables globals;
  /// The live heap blocks, by the numbers of their regions, and so from the oldest on.
  std::map<size_t, const Region *> heap;
  FunctionNames functionNames;

private:
  void endLifeOf(const VarDecl &decl, const Variable &variable);

  size_t callCount_ = 0;
  size_t blockCount_ = 0;
  /// The position in the stack of each activation that has a frame, by the frame's address.
  std::map<uint64_t, size_t> frames_;
};

} // namespace pins::explore
