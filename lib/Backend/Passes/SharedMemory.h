// Tells a program that is alone from one that is linked with code which the optimiser cannot see.

#pragma once

#include "AST/Symbols.h"

#include "llvm/IR/Module.h"

namespace pins {

/// Whether the module shares any symbol with code other than the runtime. Such code could look at
/// the program's memory at unusual times: from another thread, or from an exit handler in C.
inline bool sharesMemoryWithOtherCode(const llvm::Module &module) {
  return llvm::any_of(module.global_values(), [](const llvm::GlobalValue &global) {
    return !global.hasLocalLinkage() && !global.getName().starts_with(symbols::RuntimePrefix) &&
           !global.getName().starts_with("llvm.");
  });
}

} // namespace pins
