// The scopes, positions and variables of one function, for -g. Without -g, nothing here does
// anything.

#pragma once

#include "CodeGen/StaticLinks.h"

namespace pins {

class DebugScopes {
public:
  DebugScopes(ModuleLowering &module, const FunctionInfo &function, llvm::Function &lowered,
              StaticLinks &links, llvm::IRBuilderBase &builder);

  /// While this object lives, new instructions get the source position of `span`.
  class Located {
  public:
    Located(DebugScopes &scopes, Span span);
    ~Located() { builder_.SetCurrentDebugLocation(outer_); }
    Located(const Located &) = delete;
    Located &operator=(const Located &) = delete;

  private:
    llvm::IRBuilderBase &builder_;
    llvm::DebugLoc outer_;
  };

  /// While this object lives, new instructions and variables belong to a nested lexical block.
  class Nested {
  public:
    Nested(DebugScopes &scopes, const Expr &scope);
    ~Nested() { scopes_.current_ = outer_; }
    Nested(const Nested &) = delete;
    Nested &operator=(const Nested &) = delete;

  private:
    DebugScopes &scopes_;
    llvm::DIScope *outer_;
  };

  /// `slot` is null for a variable in the frame. `argumentNumber` counts parameters from 1.
  void describeVariable(const VarDecl &variable, llvm::Value *slot, unsigned argumentNumber = 0);
  void describeOuterVariables(Prologue &prologue);

private:
  ModuleLowering &module_;
  const FunctionInfo &function_;
  StaticLinks &links_;
  llvm::IRBuilderBase &builder_;
  /// Null without -g.
  llvm::DIScope *current_ = nullptr;
};

} // namespace pins
