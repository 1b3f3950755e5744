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
/// Inlining folds constant arguments, so a function need not grow, and size alone may set no end.
constexpr unsigned MostRounds = 6;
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

bool onlyComputes(Function &function, ArrayRef<CallInst *> callsOfItself) {
  return all_of(instructions(function), [&](Instruction &instruction) {
    return !instruction.mayReadOrWriteMemory() || is_contained(callsOfItself, &instruction);
  });
}

/// Makes `call` a call of `copy`, and inlines that.
void inlineCopy(CallInst &call, Function &copy) {
  call.setCalledFunction(&copy);
  InlineFunctionInfo info;
  // If this fails, the call stays, which does no harm.
  InlineFunction(call, info);
}

/// Returns how many instructions were copied.
unsigned unroll(Function &function) {
  SmallVector<CallInst *> calls = callsOfItself(function);
  unsigned size = function.getInstructionCount();
  unsigned budget = onlyComputes(function, calls) ? PureBudget : OtherBudget;
  // With one call, LLVM often makes a loop. With slots, each copy would make the frame larger.
  bool hasSlots = isa<AllocaInst>(function.getEntryBlock().front());
  if (calls.size() < 2 || hasSlots || size * (1 + calls.size()) > budget)
    return 0;

  ValueToValueMapTy mapping;
  Function *original = CloneFunction(&function, mapping);
  unsigned added = 0;
  for (unsigned round = 0; round < MostRounds; ++round) {
    if (function.getInstructionCount() + size * calls.size() > budget)
      break;
    for (CallInst *call : calls)
      inlineCopy(*call, *original);
    added += size * calls.size();
    calls = callsOfItself(function);
  }
  original->replaceAllUsesWith(&function);
  original->eraseFromParent();
  return added;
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
