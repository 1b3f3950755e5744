// One function's frame, and the chain of static links to the frames of its enclosing functions.

#pragma once

#include "CodeGen/ModuleLowering.h"
#include "CodeGen/Prologue.h"

namespace pins {

class StaticLinks {
public:
  /// Allocates the function's own frame, if it has one.
  StaticLinks(ModuleLowering &module, const FunctionInfo &function, Prologue &prologue,
              llvm::IRBuilderBase &builder);

  /// Takes the function's first argument, and keeps it in the frame if inner functions need it.
  void receiveLink(llvm::Argument &link);
  /// A function value is a bare code pointer, without a link. So if an inner function is used as a
  /// value, a global points at this frame from `publishFrame` until `withdrawFrame`. The inner
  /// function's entry stub loads its link from that global.
  void publishFrame();
  void withdrawFrame();

  /// The frame of this function or of an enclosing one, for variables and for calls alike.
  llvm::Value *frameOf(const FunctionInfo &owner);
  /// The static link to pass in a call of `callee`.
  llvm::Value *linkFor(const FunctionInfo &callee);
  /// The address of a captured variable, of this function or of an enclosing one.
  llvm::Value *addressOf(const VarDecl &captured);
  /// Where a captured variable lies in its frame, in bytes.
  uint64_t offsetOf(const VarDecl &captured);

private:
  void addAttributes(llvm::Argument &link);

  ModuleLowering &module_;
  const FunctionInfo &function_;
  Prologue &prologue_;
  llvm::IRBuilderBase &builder_;
  /// The frames found so far: this function's own, its parent's, and so on outward.
  llvm::SmallVector<llvm::Value *> frames_;
  llvm::Value *previouslyPublished_ = nullptr;
};

} // namespace pins
