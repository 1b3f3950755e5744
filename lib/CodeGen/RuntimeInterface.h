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
  /// The nearest `&` or `|` whose right operand contains the place, if there is one.
  Span eagerOperator = {};
};

/// The routine that --checks calls instead of `routine`, which may be `routine` itself.
const Routine &checkedVersionOf(const Routine &routine);

class RuntimeInterface {
public:
  RuntimeInterface(llvm::Module &module, const SourceManager &sources, bool checks)
      : module_(module), sources_(sources), checks_(checks) {}

  /// `arguments` are words or pointers, in any mix. Returns null if the routine gives nothing.
  llvm::Value *call(llvm::IRBuilderBase &builder, const Routine &routine,
                    llvm::ArrayRef<llvm::Value *> arguments, Site site);
  llvm::Function *declare(const Routine &routine);

  /// The address of a `struct pins_site`.
  llvm::Constant *describe(Site site);
  /// The address of a `struct pins_variable`. A string constant has an empty name.
  llvm::Constant *describeVariable(Site declaration, llvm::StringRef name, uint64_t size,
                                   uint64_t padding);
  /// The entries that a call at `site` adds to the call trace, outermost first.
  llvm::SmallVector<llvm::Value *, 2> traceEntriesOfCall(Site site);
  /// The address of constant, zero-terminated text.
  llvm::Constant *text(llvm::StringRef value);
  llvm::GlobalVariable *addConstant(llvm::Constant *value, const llvm::Twine &name);

private:
  llvm::Type *typeOf(Routine::Value value) const;
  llvm::Constant *siteValue(Site site);
  llvm::SmallVector<llvm::Value *, 2> traceEntriesAround(Site site);

  llvm::Module &module_;
  const SourceManager &sources_;
  bool checks_;
  llvm::StructType *siteType_ = nullptr;
  llvm::DenseMap<Offset, llvm::Constant *> sites_;
  llvm::DenseMap<Offset, llvm::Constant *> operators_;
  llvm::StringMap<llvm::Constant *> texts_;
};

} // namespace pins
