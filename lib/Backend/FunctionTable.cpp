#include "Backend/FunctionTable.h"

#include "AST/Symbols.h"

#include "llvm/ADT/SCCIterator.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Analysis/CallGraph.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace pins {

/// Strips a symbol such as `pins.sort.merge..compute` or `Queue.put.1` of what the compiler added.
static StringRef sourceNameOf(const Function &function) {
  StringRef name = GlobalValue::dropLLVMManglingEscape(function.getName());
  name.consume_front(symbols::ProgramPrefix);
  name = name.split("..").first.split('$').first;
  while (name.contains('.') && all_of(name.rsplit('.').second, isDigit))
    name = name.rsplit('.').first;
  return name;
}

/// For `!pcsections` on a function, LLVM writes its address and size to the named section, followed
/// by the given constants.
static void addEntry(Function &function, bool isRecursive) {
  LLVMContext &context = function.getContext();
  MDBuilder::PCSection entry{symbols::FunctionTableSection,
                             {ConstantInt::get(Type::getInt8Ty(context), isRecursive ? 1 : 0),
                              ConstantDataArray::getString(context, sourceNameOf(function))}};
  function.setMetadata(LLVMContext::MD_pcsections, MDBuilder(context).createPCSections(entry));
}

void addFunctionTable(Module &module) {
  CallGraph graph(module);
  for (auto group = scc_begin(&graph); !group.isAtEnd(); ++group) {
    for (const CallGraphNode *node : *group) {
      Function *function = node->getFunction();
      if (!function || function->isDeclaration() ||
          function->getName().starts_with(symbols::RuntimePrefix))
        continue;
      // A function value may be called from anywhere, the function itself included.
      addEntry(*function, group.hasCycle() || function->hasAddressTaken());
    }
  }
}

} // namespace pins
