// The commands, from their arguments to their exit status.

#pragma once

#include "llvm/ADT/ArrayRef.h"

#include <string>

namespace pins {

/// `arguments` starts with the program's own path.
int runPinsc(llvm::ArrayRef<std::string> arguments);

int runAbbac(llvm::ArrayRef<std::string> arguments);

/// `pinsc fix ...`, with the arguments after that word.
int runFix(llvm::ArrayRef<std::string> arguments);

/// `pinsc explore ...`, with the arguments after that word.
int runExplore(llvm::ArrayRef<std::string> arguments);

/// `pinsc PINS ...`, with the arguments after that word.
int runCourseCompiler(llvm::ArrayRef<std::string> arguments);

/// `pinsc test ...`, with the arguments after that word. `self` is the path of pinsc.
int runTestCollections(const std::string &self, llvm::ArrayRef<std::string> arguments);

} // namespace pins
