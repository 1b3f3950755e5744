// What the lowering of all functions shares: the module and its symbols.

#pragma once

#include "CodeGen/CallTrace.h"
#include "CodeGen/DebugInfo.h"
#include "CodeGen/Frames.h"
#include "CodeGen/Lowering.h"
#include "CodeGen/RuntimeInterface.h"
#include "CodeGen/TypeLowering.h"

#include "llvm/IR/Module.h"

namespace pins {

class ModuleLowering {
public:
  ModuleLowering(llvm::Module &module, const Program &program, const SourceManager &sources,
                 const LoweringOptions &options, DiagnosticEngine &diagnostics);

  void lowerProgram();

  llvm::Function *functionFor(const FunDecl &decl) const { return functions_.at(&decl); }
  llvm::GlobalVariable *globalFor(const VarDecl &variable);
  /// The address that stands for `decl` as a value: an entry that takes and returns words.
  llvm::Value *valueOf(const FunDecl &decl, llvm::IRBuilderBase &user);
  /// The variable that points at the frame of the latest live activation of `function`.
  llvm::GlobalVariable *publishedFrameOf(const FunctionInfo &function);

  llvm::Module &module;
  const Program &program;
  const LoweringOptions &options;
  DiagnosticEngine &diagnostics;
  const Frames frames;
  TypeLowering types;
  RuntimeInterface runtime;
  /// Null without --checks.
  std::unique_ptr<TracedFunctions> traced;
  /// Null without -g.
  std::unique_ptr<DebugInfo> debugInfo;

private:
  llvm::Function *createFunction(llvm::FunctionType *type, const llvm::Twine &name);
  llvm::GlobalVariable *createGlobal(llvm::Type *type, const llvm::Twine &name);
  void declareFunction(const FunctionInfo &function);

  // EntryPoints.cpp
  void defineProgramEntry();
  llvm::Value *callEntryFunction(llvm::IRBuilderBase &builder, const FunDecl &entry);
  llvm::Function *wordEntryOf(const FunDecl &decl);
  llvm::Value *addressOfExternal(const FunDecl &decl, llvm::IRBuilderBase &user);
  llvm::Value *callThroughWords(llvm::IRBuilderBase &builder, const FunDecl &decl,
                                llvm::ArrayRef<llvm::Value *> words);

  llvm::DenseMap<const FunDecl *, llvm::Function *> functions_;
  llvm::DenseMap<const FunDecl *, llvm::Function *> wordEntries_;
  llvm::DenseMap<const VarDecl *, llvm::GlobalVariable *> globals_;
  llvm::DenseMap<const FunctionInfo *, llvm::GlobalVariable *> publishedFrames_;
};

} // namespace pins
