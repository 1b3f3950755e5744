// The program may declare a function without a body that no library defines. That must not make
// linking fail, so a *stand-in* takes its place: a stub that raises a run-time error if it is
// called.

#pragma once

#include "pins/AST/Decl.h"
#include "pins/Basic/SourceManager.h"

#include <string>

namespace llvm {
class Module;
} // namespace llvm

namespace pins {

/// Defines the symbol of `external` in `module`.
void defineStandIn(llvm::Module &module, const FunDecl &external, const SourceManager &sources,
                   bool checks);

/// The name of an alias of the stand-in. An executable has this symbol only if the linker found no
/// real definition and took the stand-in.
std::string markerOfStandIn(const FunDecl &external);

/// The message of the run-time error that the stand-in raises.
std::string messageOfStandIn(const FunDecl &external);

} // namespace pins
