// An LLVM module with a context of its own. Its users need not include LLVM's IR headers, which are
// slow to compile.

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

  /// Either this or `lowerStandIn` must be called before `get`. This calls the public
  /// `pins::lower`.
  llvm::Error lower(const Frontend &frontend, const LoweringOptions &options,
                    llvm::ArrayRef<Decl *> decls);
  /// Makes a module that holds only the stand-in for `external`; see StandIns.h.
  void lowerStandIn(const FunDecl &external, const SourceManager &sources, const Target &target,
                    bool checks);

  llvm::Module &get() const { return *module_; }

private:
  std::unique_ptr<llvm::LLVMContext> context_;
  std::unique_ptr<llvm::Module> module_;
};

} // namespace pins
