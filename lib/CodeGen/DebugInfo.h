// DWARF for -g: lines, functions, scopes, variables and types.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/SourceManager.h"
#include "pins/CodeGen/Lowering.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/IR/DIBuilder.h"

namespace pins {

class DebugInfo {
public:
  DebugInfo(llvm::Module &module, const Program &program, const SourceManager &sources,
            const LoweringOptions &options);

  /// How to get from a stack slot to a variable.
  struct Storage {
    llvm::Value *slot = nullptr;
    /// The slot holds the address of a frame; otherwise it is the frame or the variable itself.
    bool holdsLink = false;
    uint64_t offset = 0;
    /// What lies there is the address of the value.
    bool holdsAddress = false;
  };

  llvm::DILocation *locate(Span span, llvm::DIScope *scope) const;
  llvm::DIScope *describeFunction(const FunDecl &decl, llvm::Function &function);
  llvm::DIScope *describeScope(const Expr &scope, llvm::DIScope *parent);
  /// `argumentNumber` counts from 1. It is 0 unless `variable` is a parameter of the function that
  /// `scope` belongs to.
  void describeLocal(const VarDecl &variable, unsigned argumentNumber, Storage storage,
                     llvm::DIScope *scope, llvm::BasicBlock *block);
  void describeGlobal(const VarDecl &variable, llvm::GlobalVariable &global, bool holdsAddress);
  void finish();

private:
  llvm::DIFile *fileOf(Span span);
  Position positionOf(Span span) const;

  // DebugTypes.cpp
  llvm::DIType *typeOf(const Type *type);
  llvm::DIType *createType(const Type *type);
  llvm::DIType *createPrimitive(const PrimitiveType &type);
  llvm::DIType *createWideCharacter(const PrimitiveType &type);
  llvm::DISubroutineType *createSignature(const FunctionType &type);
  void describeFields(const RecordType &record, llvm::DICompositeType *composite);

  const Program &program_;
  const SourceManager &sources_;
  bool isOptimized_;
  /// If false, only positions are kept, and no DWARF is written.
  bool isForDebugger_;
  /// Whether a position stands for a whole span; see SourceMarks.h.
  bool encodesSpans_;
  llvm::DIBuilder builder_;
  llvm::DICompileUnit *unit_ = nullptr;
  llvm::DenseMap<const SourceFile *, llvm::DIFile *> files_;
  llvm::DenseMap<const Type *, llvm::DIType *> types_;
  llvm::DenseSet<const Type *> typesInProgress_;
  std::vector<std::pair<const RecordType *, llvm::DICompositeType *>> recordsWithoutFields_;
};

} // namespace pins
