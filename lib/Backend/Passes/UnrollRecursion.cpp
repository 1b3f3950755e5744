// LLVM never inlines a function into itself. Doing so for a few levels saves most of the calls, and
// if the function touches no memory, the calls that now have equal arguments become one.
//
// Inlining preserves what a program does. No attribute is added, so recursion that never ends is
// still there afterwards.

#include "Backend/Passes/Passes.h"

#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;

namespace pins {
namespace {

/// In instructions. Merging calls pays so well that a function without memory may grow more.
constexpr unsigned PureBudget = 220;
constexpr unsigned OtherBudget = 120;
/// For the whole module, so that a program of many such functions does not compile slowly.
constexpr unsigned ModuleBudget = 4000;

SmallVector<CallInst *> callsOfItself(Function &function) {
  SmallVector<CallInst *> calls;
  for (Instruction &instruction : instructions(function))
    if (auto *call = dyn_cast<CallInst>(&instruction);
        call && call->getCalledFunction() == &function)
      calls.push_back(call);
  return calls;
}

bool onlyComputes(Function &function) {
  return none_of(instructions(function), [&](Instruction &instruction) {
    auto *call = dyn_cast<CallInst>(&instruction);
    return instruction.mayReadOrWriteMemory() && !(call && call->getCalledFunction() == &function);
  });
}

/// Returns how many instructions were added.
unsigned unroll(Function &function) {
  SmallVector<CallInst *> calls = callsOfItself(function);
  unsigned size = function.getInstructionCount();
  unsigned budget = onlyComputes(function) ? PureBudget : OtherBudget;
  bool hasSlots = isa<AllocaInst>(function.getEntryBlock().front());
  if (calls.size() < 2 || hasSlots || size * (1 + calls.size()) > budget)
    return 0;

  ValueToValueMapTy mapping;
  Function *original = CloneFunction(&function, mapping);
  for (; function.getInstructionCount() + size * calls.size() <= budget;
       calls = callsOfItself(function)) {
    for (CallInst *call : calls) {
      call->setCalledFunction(original);
      InlineFunctionInfo info;
      InlineFunction(*call, info);
    }
  }
  original->replaceAllUsesWith(&function);
  original->eraseFromParent();
  return function.getInstructionCount() - size;
}

} // namespace

PreservedAnalyses UnrollRecursionPass::run(Module &module, ModuleAnalysisManager & /*analyses*/) {
  unsigned added = 0;
  for (Function &function : module)
    if (added < ModuleBudget && !function.isDeclaration() &&
        !function.hasFnAttribute(Attribute::NoInline))
      added += unroll(function);
  return added ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
