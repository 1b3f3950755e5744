// A function without a body that nothing provides must not stop the link. A *stand-in* takes its
// place, and stops the program only if it is called.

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

/// A second symbol of the stand-in. An executable has it only if the linker found nothing better.
std::string markerOfStandIn(const FunDecl &external);

/// The run-time error of a call.
std::string messageOfStandIn(const FunDecl &external);

} // namespace pins
