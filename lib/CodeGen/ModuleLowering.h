// What the lowering of all functions shares: the module and its symbols.

#pragma once

#include "CodeGen/AliasTags.h"
#include "CodeGen/CallTrace.h"
#include "CodeGen/DebugInfo.h"
#include "CodeGen/FrameAnalysis.h"
#include "CodeGen/RuntimeInterface.h"
#include "CodeGen/TypeLowering.h"
#include "CodeGen/ValueOperations.h"
#include "pins/CodeGen/Lowering.h"

#include "llvm/IR/Module.h"

namespace pins {

class ModuleLowering {
public:
  ModuleLowering(llvm::Module &module, const Program &program, llvm::ArrayRef<Decl *> decls,
                 const SourceManager &sources, const LoweringOptions &options);

  void lowerProgram();

  /// These two return the definition in this module, or else declare the symbol of another object
  /// file.
  llvm::FunctionCallee functionFor(const FunDecl &decl);
  llvm::Constant *globalFor(const VarDecl &variable);
  /// Reuses any function or variable that already has the symbol, even with another type: the
  /// program may declare one C symbol in several ways.
  llvm::FunctionCallee declareExternal(const FunDecl &decl, llvm::FunctionType *type);
  llvm::GlobalVariable *createGlobal(llvm::Type *type, const llvm::Twine &name);
  /// The function pointer for `decl` used as a value. It is called with 64-bit words and returns
  /// one; see EntryPoints.cpp.
  llvm::Value *functionValueOf(const FunDecl &decl, llvm::IRBuilderBase &builder);
  /// The variable that points at the frame of the latest live activation of `function`.
  llvm::GlobalVariable *publishedFrameOf(const FunctionInfo &function);
  /// Loads a pointer that the compiler stored and the program cannot reach: a static link, or the
  /// address in the slot of an indirect or guarded variable.
  llvm::Value *loadHiddenPointer(llvm::IRBuilderBase &builder, llvm::Value *address,
                                 const llvm::Twine &name);
  /// Notes for a listing that `value` is the code or the storage of `decl`; see SourceMarks.h.
  void markSource(llvm::Value &value, const Decl &decl) const;

  // Guards.cpp
  /// The address of the `struct pins_variable` for `variable`.
  llvm::Constant *describeVariable(const VarDecl &variable);
  /// The address of a guarded string's bytes.
  llvm::Value *guardString(const StringLiteral &string, llvm::IRBuilderBase &builder);

  llvm::Module &module;
  const Program &program;
  const LoweringOptions &options;
  const FrameAnalysis frames;
  GuardedVariables guarded;
  TypeLowering types;
  RuntimeInterface runtime;
  ValueOperations values;
  /// Null unless the code will be optimised.
  std::unique_ptr<AliasTags> aliasTags;
  /// Whether the optimiser must not know which variable an address belongs to; see Provenance.h.
  bool hidesAddresses = false;
  /// Null without --checks.
  std::unique_ptr<TracedFunctions> traced;
  /// Null without -g.
  std::unique_ptr<DebugInfo> debugInfo;

private:
  llvm::Function *createFunction(llvm::FunctionType *type, const llvm::Twine &name);
  void declareFunction(const FunctionInfo &function);
  void defineGlobals(llvm::ArrayRef<Decl *> decls);
  bool definesProgramEntry() const;
  void finishChecks();
  void guardGlobals(llvm::IRBuilderBase &builder);

  // EntryPoints.cpp
  void defineProgramEntry();
  void probeGlobals(llvm::IRBuilderBase &builder);
  llvm::Value *callEntryFunction(llvm::IRBuilderBase &builder, const FunDecl &entry);
  llvm::Function *wordEntryOf(const FunDecl &decl);
  llvm::Value *addressOfExternal(const FunDecl &decl, llvm::IRBuilderBase &builder);
  llvm::Value *callThroughWords(llvm::IRBuilderBase &builder, const FunDecl &decl,
                                llvm::ArrayRef<llvm::Value *> words);

  llvm::ArrayRef<Decl *> decls_;
  llvm::DenseMap<const FunDecl *, llvm::Function *> functions_;
  llvm::DenseMap<const FunDecl *, llvm::Function *> wordEntries_;
  llvm::DenseMap<const VarDecl *, llvm::GlobalVariable *> globals_;
  llvm::DenseMap<const FunctionInfo *, llvm::GlobalVariable *> publishedFrames_;
  llvm::DenseMap<const VarDecl *, llvm::Constant *> descriptions_;
  /// Each with the global that holds the address of its block.
  std::vector<std::pair<const StringLiteral *, llvm::GlobalVariable *>> guardedStrings_;
};

} // namespace pins
