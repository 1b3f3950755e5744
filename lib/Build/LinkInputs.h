// Finds the object files of imported modules, and makes sure that they fit the program.

#pragma once

#include "Build/Options.h"

namespace pins {

/// The paths of all files to link besides the code that was just compiled: those from the command
/// line, and those of `modules` that were compiled earlier. Reports each that would not fit.
std::vector<std::string> gatherLinkInputs(llvm::ArrayRef<const ModuleDecl *> modules,
                                          const Options &options, DiagnosticEngine &diagnostics);

} // namespace pins
