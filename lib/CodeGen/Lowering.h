// From the typed tree to LLVM IR. This header keeps LLVM's own out of its users' builds.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/SourceManager.h"

#include <memory>
#include <string>

namespace llvm {
class LLVMContext;
class Module;
} // namespace llvm

namespace pins {

/// What becomes of a function that neither the program nor the run-time library defines.
enum class Externals : uint8_t {
  /// Nothing else is linked in, so calling it is a run-time error.
  Missing,
  /// Somebody else will link the code: it is called if they provide it.
  Optional,
  /// It is a symbol that the linker must find.
  Required,
};

struct LoweringOptions {
  std::string triple;
  /// Whether the IR will be optimised, so that hints for the optimiser are worth their clutter.
  bool optimize = false;
  /// Whether anybody will read the IR. Naming every value takes time.
  bool keepNames = true;
  /// Whether the runtime needs something to start, even if the program has no entry point.
  bool isExecutable = false;
  Externals externals = Externals::Optional;
  bool checks = false;
  bool debugInfo = false;
  bool printResult = false;
  uint64_t stackSize = uint64_t{256} << 20;
};

/// A module, with the context that owns its types and constants.
class IRModule {
public:
  explicit IRModule(const LoweringOptions &options);
  IRModule(const IRModule &) = delete;
  IRModule &operator=(const IRModule &) = delete;
  ~IRModule();

  llvm::Module &operator*() const { return *module_; }
  llvm::Module *operator->() const { return module_.get(); }

private:
  std::unique_ptr<llvm::LLVMContext> context_;
  std::unique_ptr<llvm::Module> module_;
};

/// Lowers `decls`, which are top-level declarations of a program that is free of errors.
std::unique_ptr<IRModule> lower(const Program &program, llvm::ArrayRef<Decl *> decls,
                                const SourceManager &sources, const LoweringOptions &options);

/// A module that defines the symbol of `external` as a function that stops the program.
std::unique_ptr<IRModule> lowerStandIn(const FunDecl &external, const SourceManager &sources,
                                       const LoweringOptions &options);
/// What that function says. An executable holds this text only if the stand-in was linked in.
std::string messageOfStandIn(const FunDecl &external);

} // namespace pins
