// The calls through which one function tells an observer what it does. Unless
// `LoweringOptions::probes` is set, nothing here does anything.

#pragma once

#include "CodeGen/ModuleLowering.h"
#include "CodeGen/Steps.h"

namespace pins {

class Probes {
public:
  /// `function` is null for the code that starts the program.
  Probes(ModuleLowering &module, const FunDecl *function, llvm::IRBuilderBase &builder);

  bool areWanted() const { return module_.options.probes != nullptr; }

  /// Lists `probe`, and emits its call. A word that is null is passed as zero.
  void add(const Probe &probe, llvm::Value *first = nullptr, llvm::Value *second = nullptr);
  /// `result` is null if there is none.
  void addReturn(Span span, llvm::Value *result);

  /// These two go around the evaluation of every expression.
  void before(const Expr &expr);
  void after(const Expr &expr, llvm::Value *value);
  /// In `s <- f(s)`, a routine takes the value out of `s` to save a copy. An observer would see `s`
  /// change, so that routine is left out, and `f` gets the address of `s` itself.
  bool skips(const Routine &routine) const;
  /// These two go around every call of the runtime, and watch for heap blocks.
  void before(const Routine &routine, llvm::ArrayRef<llvm::Value *> arguments);
  void after(const Routine &routine, llvm::ArrayRef<llvm::Value *> arguments, llvm::Value *result);

private:
  ModuleLowering &module_;
  const FunDecl *function_;
  llvm::IRBuilderBase &builder_;
  /// The steps that have no probe yet.
  Steps steps_;
  /// The expression after which the function returns, if no return statement has run.
  const Expr *last_ = nullptr;
};

} // namespace pins
