// The table by which the runtime names the function that a stack overflow happened in.

#pragma once

namespace llvm {
class Module;
} // namespace llvm

namespace pins {

/// Asks the code generator for an entry about each function of the program. The code itself stays
/// the same. runtime/core/function_table.h has the layout of an entry.
void addFunctionTable(llvm::Module &module);

} // namespace pins
