// With --checks, each access through a pointer looks up the size of the pointer's heap block. LLVM
// would not hoist the loads of that look-up out of a loop, since an earlier check might have ended
// the program before they run.
//
// So the look-up stays a single call at first, and is marked `speculatable`. That is sound because,
// whatever the pointer, it reads the header of a block only if the heap has allocated that block. A
// second pass inlines the call after the loop optimisations.

#include "Backend/Passes/Passes.h"

#include "AST/Symbols.h"
#include "CodeGen/AliasTags.h"

#include "llvm/IR/AttributeMask.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;

namespace pins {

static Function *findLookup(Module &module) {
  Function *lookup = module.getFunction(symbols::ValidRange);
  return lookup && !lookup->isDeclaration() ? lookup : nullptr;
}

/// LLVM may note that the pointer is never nil at the call, and later move the call ahead of the
/// test for nil. If the parameter were `noundef`, or were inlined with that note, LLVM would then
/// drop the test.
static void forgetPromises(Function &lookup) {
  AttributeMask promises;
  promises.addAttribute(Attribute::NoUndef).addAttribute(Attribute::NonNull);
  lookup.removeParamAttrs(0, promises);
  for (User *call : lookup.users())
    cast<CallInst>(call)->removeParamAttrs(0, promises);
}

PreservedAnalyses MarkBlockLookupsPass::run(Module &module, ModuleAnalysisManager & /*analyses*/) {
  Function *lookup = findLookup(module);
  if (!lookup)
    return PreservedAnalyses::all();
  lookup->addFnAttr(Attribute::Speculatable);
  forgetPromises(*lookup);

  // The look-up reads only `long` values of the runtime, and no access by the program has that tag.
  // So LLVM knows that the program's stores do not change the result.
  MDBuilder builder(module.getContext());
  MDNode *word = builder.createTBAAScalarTypeNode("long", clangCharTypeNode(module.getContext()));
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
  forgetPromises(*lookup);
  for (User *user : make_early_inc_range(lookup->users())) {
    auto *call = cast<CallInst>(user);
    InlineFunctionInfo info;
    if (!call->getFunction()->hasOptNone())
      InlineFunction(*call, info);
  }
  return PreservedAnalyses::none();
}

} // namespace pins
