// The tree as an indented list, for --emit=ast and --emit=typed-ast.

#pragma once

#include "pins/AST/Program.h"
#include "pins/Basic/SourceManager.h"

#include "llvm/Support/raw_ostream.h"

namespace pins {

/// Writes a line for each node. Bindings and types are shown as far as they are known.
void printTree(llvm::raw_ostream &out, const Program &program, const SourceManager &sources);

/// The line that `printTree` writes for `node`, without its span and its line end.
std::string describeNode(const Node &node, unsigned depth, const Program &program,
                         const SourceManager &sources);

} // namespace pins
