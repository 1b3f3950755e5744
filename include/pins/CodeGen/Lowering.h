// From the typed tree to LLVM IR.

#pragma once

#include "pins/Frontend/Frontend.h"

#include "llvm/Support/Error.h"

#include <memory>
#include <string>
#include <vector>

namespace llvm {
class LLVMContext;
class Module;
} // namespace llvm

namespace pins {

/// What becomes of a function that neither the program nor the run-time library defines.
enum class Externals : uint8_t {
  /// Nothing else is linked in, so calling it is a run-time error.
  Missing,
  /// It is called if the linker finds it. Otherwise calling it is a run-time error.
  Optional,
  /// It is a symbol that the linker must find.
  Required,
};

/// A point at which a running program tells an observer what it does; see
/// `LoweringOptions::probes`. Each kind names its node, and then the words that the program passes.
struct Probe {
  enum class Kind : uint8_t {
    /// A FunDecl has been called: its frame and its static link, or null for what it lacks.
    Enter,
    /// A VarDecl has its first value: its address. `span` is its scope; a global has none.
    Variable,
    /// A FunDecl has its arguments, and its body comes next.
    Start,
    /// An Expr that is a simple statement, a condition or the head of a loop comes next.
    Statement,
    /// A NameExpr reaches a variable through a static link.
    OuterUse,
    /// A FunDecl is used as a value: that value.
    FunctionValue,
    /// A FunDecl is about to return: its result, or the address of an aggregate one.
    Return,
    /// There is no node. A heap block has been made: its address and its size.
    New,
    /// There is no node. A heap block is about to be deleted: its address.
    Delete,
  };

  Kind kind = Kind::Statement;
  const Node *node = nullptr;
  Span span = {};
};

struct LoweringOptions {
  /// "x86_64", "aarch64" or a whole triple. If empty, the code is for this machine.
  std::string target = "";
  /// Tells the optimiser what it may and may not assume. Without that the IR is easier to read, but
  /// is right only at O0.
  bool optimize = true;
  /// Leaves out the modules that the program never reaches, and gives the runtime something to
  /// start even if the program has no entry point.
  bool isExecutable = false;
  Externals externals = Externals::Optional;
  /// These are what --checks, -g, --print-result and --stack-size do.
  bool checks = false;
  bool debugInfo = false;
  bool printResult = false;
  uint64_t stackSize = uint64_t{256} << 20;
  /// Gives each instruction its source position even without `debugInfo`, for optimisation remarks.
  /// The machine code stays the same.
  bool tracksPositions = false;
  /// With `checks`, leaves it to `Backend::optimize` to add the code that keeps the call trace,
  /// which makes the program faster. The module must then pass through that function.
  bool leavesCallTraceToBackend = false;
  /// Records in the module which source text each part comes from, for `Backend::list`. The module
  /// is then good for nothing else.
  bool marksSources = false;
  /// If not null, lowering appends a probe for each point of interest, and makes the program call
  /// `__pins_probe(position in this list, word, word)` there.
  std::vector<Probe> *probes = nullptr;
};

/// Lowers the program of `frontend` into a new module, which needs the front end no longer. Fails
/// unless that has checked a program and found no error.
///
/// If `decls` is not empty, only these top-level declarations are lowered. They must be whole
/// modules: see `FrontendOptions::compilesModulesApart`.
llvm::Expected<std::unique_ptr<llvm::Module>> lower(const Frontend &frontend,
                                                    llvm::LLVMContext &context,
                                                    const LoweringOptions &options = {},
                                                    llvm::ArrayRef<Decl *> decls = {});

} // namespace pins
