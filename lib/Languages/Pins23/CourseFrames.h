// Frames as the course's machine lays them out. Only the FRM dump shows these numbers; the code
// that pinsc generates has nothing to do with them.

#pragma once

#include "pins/AST/Program.h"

#include "llvm/ADT/DenseMap.h"

#include <string>

namespace pins::pins23 {

/// The "framed as" or "accessed as" note of every function, parameter and variable.
llvm::DenseMap<const Decl *, std::string> describeCourseFrames(const Program &program);

} // namespace pins::pins23
