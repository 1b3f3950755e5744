// The first steps of everything that makes LLVM IR.

#pragma once

#include "CodeGen/Target.h"
#include "pins/CodeGen/Lowering.h"

namespace pins {

/// Lowering relies on a tree in which every name is bound and every expression has a type.
llvm::Error requireValidProgram(const Frontend &frontend);

/// An empty module, with the triple and the data layout of `target`.
std::unique_ptr<llvm::Module> createModule(llvm::LLVMContext &context, const Target &target);

} // namespace pins
