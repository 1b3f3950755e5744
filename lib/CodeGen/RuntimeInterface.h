// Calls of the run-time library, and the source positions that its messages show.

#pragma once

#include "AST/Routines.h"
#include "pins/AST/Decl.h"
#include "pins/Basic/SourceManager.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/IR/IRBuilder.h"

namespace pins {

/// A place in the source, and the function that it is in.
struct Site {
  Span span;
  const FunDecl *function = nullptr;
};

class RuntimeInterface {
public:
  /// With `checks`, allocations go to the checked heap, which remembers where each block was made
  /// and deleted.
  RuntimeInterface(llvm::Module &module, const SourceManager &sources, bool checks)
      : module_(module), sources_(sources), checks_(checks) {}

  /// `arguments` are words or pointers, in any mix. Returns null if the routine gives nothing.
  llvm::Value *call(llvm::IRBuilderBase &builder, const Routine &routine,
                    llvm::ArrayRef<llvm::Value *> arguments, Site site);
  llvm::Function *declare(const Routine &routine);

  /// The address of a `struct pins_site`.
  llvm::Constant *describe(Site site);
  /// The address of constant, zero-terminated text.
  llvm::Constant *text(llvm::StringRef value);
  llvm::GlobalVariable *addConstant(llvm::Constant *value, const llvm::Twine &name);
  /// The variable that points at the record of the innermost traced call.
  llvm::Constant *innermostCall();

private:
  llvm::Type *typeOf(Routine::Value value) const;

  llvm::Module &module_;
  const SourceManager &sources_;
  bool checks_;
  llvm::StructType *siteType_ = nullptr;
  llvm::DenseMap<Offset, llvm::Constant *> sites_;
  llvm::StringMap<llvm::Constant *> texts_;
};

} // namespace pins
