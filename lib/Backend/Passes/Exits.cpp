#include "Backend/Passes/Exits.h"

#include "AST/Symbols.h"

#include "llvm/ADT/DepthFirstIterator.h"

using namespace llvm;

namespace pins {

constexpr unsigned MostBlocksOnWayToError = 60;

bool reportsError(const Instruction *instruction) {
  const auto *call = dyn_cast_if_present<CallInst>(instruction);
  const Function *callee = call ? call->getCalledFunction() : nullptr;
  return callee && callee->getName().starts_with(symbols::FailurePrefix);
}

bool leadsOnlyToErrors(BasicBlock *start) {
  unsigned visited = 0;
  bool foundError = false;
  for (BasicBlock *block : depth_first(start)) {
    if (++visited > MostBlocksOnWayToError)
      return false;
    if (!succ_empty(block))
      continue;
    Instruction *end = block->getTerminator();
    bool isNeverReached =
        isa<UnreachableInst>(end) && !isa_and_present<CallInst>(end->getPrevNode());
    if (!isNeverReached && !reportsError(end->getPrevNode()))
      return false;
    foundError = foundError || !isNeverReached;
  }
  return foundError;
}

void close(const Exit &exit, BranchInst *branch) {
  exit.target()->removePredecessor(branch->getParent(), /*KeepOneInputPHIs=*/true);
  BranchInst *jump =
      BranchInst::Create(branch->getSuccessor(exit.leavesOn ? 1 : 0), branch->getIterator());
  jump->copyMetadata(*branch, {LLVMContext::MD_loop, LLVMContext::MD_dbg});
  branch->eraseFromParent();
}

} // namespace pins
