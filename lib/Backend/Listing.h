// IR and assembly for people to read, with the source text that each line comes from. Lowering has
// recorded that text in the module; see CodeGen/SourceMarks.h.

#pragma once

#include "pins/Backend/Backend.h"

namespace pins {

/// Whether `module` was lowered with -g, so that its debug locations are true lines and columns.
bool isForDebugger(const llvm::Module &module);

/// The lines together are valid IR, without the marks. The comments quote each source line above
/// its instructions, and name the fields of each frame.
std::vector<ListedLine> listIR(const llvm::Module &module, const SourceManager &sources,
                               bool addsComments);

/// Picks the labels, instructions and data from the `assembly` of `module`.
std::vector<ListedLine> listAssembly(llvm::StringRef assembly, const llvm::Module &module);

} // namespace pins
