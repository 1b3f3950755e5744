// LLVM never inlines a function into itself. Doing so for a few levels saves most of the calls. If
// the function touches no memory, LLVM can then also merge calls that have equal arguments.
//
// Inlining preserves what a program does. No attribute is added, so recursion that never ends is
// still there afterwards.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/Analysis/CFG.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;

namespace pins {
namespace {

/// The size, in instructions, that a function may grow to. A pure function, which touches no
/// memory, may grow more, because merging its calls gains so much.
constexpr unsigned PureBudget = 220;
constexpr unsigned OtherBudget = 120;
/// Inlining folds constant arguments, so a function may not grow, and the budget alone would not
/// end the unrolling.
constexpr unsigned MostRounds = 6;
/// The most instructions to add to one module, so that many recursive functions do not slow down
/// compilation.
constexpr unsigned ModuleBudget = 4000;

SmallVector<CallInst *> callsOfItself(Function &function) {
  SmallVector<CallInst *> calls;
  for (Instruction &instruction : instructions(function))
    if (auto *call = dyn_cast<CallInst>(&instruction);
        call && call->getCalledFunction() == &function)
      calls.push_back(call);
  return calls;
}

bool isPure(Function &function, ArrayRef<CallInst *> callsOfItself) {
  return all_of(instructions(function), [&](Instruction &instruction) {
    return !instruction.mayReadOrWriteMemory() || is_contained(callsOfItself, &instruction);
  });
}

/// A callee with a loop, such as the merge of a merge sort, takes far longer than the calls do.
bool callsLoop(Function &function) {
  return any_of(instructions(function), [](Instruction &instruction) {
    auto *call = dyn_cast<CallInst>(&instruction);
    Function *callee = call ? call->getCalledFunction() : nullptr;
    if (!callee || callee->isDeclaration() || callee == instruction.getFunction())
      return false;
    SmallVector<std::pair<const BasicBlock *, const BasicBlock *>> backEdges;
    FindFunctionBackedges(*callee, backEdges);
    return !backEdges.empty();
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
  unsigned budget = isPure(function, calls) ? PureBudget : OtherBudget;
  // LLVM often turns a single recursive call into a loop by itself. If the function has stack
  // slots, each inlined copy would make its stack frame larger.
  bool hasSlots = isa<AllocaInst>(function.getEntryBlock().front());
  if (calls.size() < 2 || hasSlots || size * (1 + calls.size()) > budget || callsLoop(function))
    return 0;

  remark("unroll-recursion", *calls.front(), "this function is inlined into itself");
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
