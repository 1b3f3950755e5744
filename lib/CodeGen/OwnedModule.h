// A module together with a context of its own, for code that is not to include LLVM's heavy
// headers.

#pragma once

#include "CodeGen/Target.h"
#include "pins/CodeGen/Lowering.h"

namespace pins {

class OwnedModule {
public:
  /// Naming every value takes time, which is wasted if nobody will read the IR.
  explicit OwnedModule(bool keepsNames);
  OwnedModule(const OwnedModule &) = delete;
  OwnedModule &operator=(const OwnedModule &) = delete;
  ~OwnedModule();

  /// One of these two makes the module. The first is the public `lower`.
  llvm::Error lower(const Frontend &frontend, const LoweringOptions &options,
                    llvm::ArrayRef<Decl *> decls);
  /// See StandIns.h.
  void lowerStandIn(const FunDecl &external, const SourceManager &sources, const Target &target,
                    bool checks);

  llvm::Module &get() const { return *module_; }

private:
  std::unique_ptr<llvm::LLVMContext> context_;
  std::unique_ptr<llvm::Module> module_;
};

} // namespace pins
