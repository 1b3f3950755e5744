// With --checks, each access through a pointer looks up the pointer's block. LLVM would not move
// the loads of that look-up out of a loop, since an earlier check might have ended the program
// first.
//
// As one call, the look-up can be marked as safe to run early. That holds because it reads only
// headers that have been handed out, whatever the pointer. It is inlined once the loops are done.

#include "Backend/Passes/Passes.h"

#include "AST/Routines.h"
#include "CodeGen/AliasTags.h"

#include "llvm/IR/Instructions.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;

namespace pins {

static Function *findLookup(Module &module) {
  Function *lookup = module.getFunction(symbols::ValidOffsets);
  return lookup && !lookup->isDeclaration() ? lookup : nullptr;
}

PreservedAnalyses MarkBlockLookupsPass::run(Module &module, ModuleAnalysisManager & /*analyses*/) {
  Function *lookup = findLookup(module);
  if (!lookup)
    return PreservedAnalyses::all();
  lookup->addFnAttr(Attribute::Speculatable);

  // All that it reads is a `long` of the runtime's, and no access of the program's has that tag.
  MDBuilder builder(module.getContext());
  MDNode *word = builder.createTBAAScalarTypeNode("long", clangsAnyMemory(module.getContext()));
  for (User *call : lookup->users())
    cast<CallInst>(call)->setMetadata(LLVMContext::MD_tbaa,
                                      builder.createTBAAStructTagNode(word, word, 0));
  return PreservedAnalyses::none();
}

PreservedAnalyses InlineBlockLookupsPass::run(Module &module,
                                              ModuleAnalysisManager & /*analyses*/) {
  Function *lookup = findLookup(module);
  if (!lookup)
    return PreservedAnalyses::all();
  for (User *user : make_early_inc_range(lookup->users())) {
    auto *call = cast<CallInst>(user);
    InlineFunctionInfo info;
    if (!call->getFunction()->hasOptNone())
      InlineFunction(*call, info);
  }
  return PreservedAnalyses::none();
}

} // namespace pins
