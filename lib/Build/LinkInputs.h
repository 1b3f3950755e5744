// Finds the object files of imported modules, and makes sure that they fit the program.

#pragma once

#include "Build/Options.h"

namespace pins {

/// The paths of all files to link besides the code that was just compiled: those from the command
/// line, and the objects of `modules` that were compiled earlier. Reports each file that is
/// missing, damaged, stale or for another target.
std::vector<std::string> gatherLinkInputs(llvm::ArrayRef<const ModuleDecl *> modules,
                                          const Options &options, DiagnosticEngine &diagnostics);

} // namespace pins
