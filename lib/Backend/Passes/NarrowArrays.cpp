// Gives a large array smaller elements, if it only ever holds small numbers. More of it then fits
// in the cache, and in a vector.
//
// A global starts as zeros, a local is cleared by a call that this pass sees, and every number
// that is stored into it is known to fit in the smaller
// type. So a load that extends the sign gives back what was stored. Nothing else can tell that the
// layout has changed: see ArrayGroup.h.
//
// LLVM is also told the range of each element, so that it need not test a truth value, say, before
// it counts it.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/ElementRanges.h"
#include "Backend/Passes/Remarks.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ReplaceConstant.h"
#include "llvm/Transforms/InstCombine/InstCombine.h"

using namespace llvm;

namespace pins {
namespace {

/// A smaller array fits in the fastest cache as it is.
constexpr uint64_t SmallestBytes = 32 << 10;
constexpr size_t MostArrays = 64;

void noteRange(LoadInst &load, const ConstantRange &range) {
  if (!range.isFullSet())
    load.setMetadata(LLVMContext::MD_range,
                     MDBuilder(load.getContext()).createRange(range.getLower(), range.getUpper()));
}

class Narrower {
public:
  Narrower(const ArrayGroup &group, IntegerType *narrow, Module &module)
      : group_(group), narrow_(narrow), module_(module), builder_(module.getContext()),
        alignment_(narrow->getBitWidth() / 8) {}

  void run() {
    for (LoadInst *load : group_.loads)
      narrow(load);
    for (StoreInst *store : group_.stores)
      narrow(store);
    for (MemIntrinsic *range : group_.ranges)
      narrow(range);
    for (Value *pointer : group_.pointers)
      if (auto *address = dyn_cast<GetElementPtrInst>(pointer))
        narrow(address);
    for (Value *array : group_.arrays)
      replaceVariable(array);
  }

private:
  uint64_t wideBytes() const { return group_.element->getBitWidth() / 8; }

  Value *elementsIn(Value *bytes) {
    return builder_.CreateAShr(bytes, Log2_64(wideBytes()), "", /*isExact=*/true);
  }

  void narrow(LoadInst *load) {
    builder_.SetInsertPoint(load);
    LoadInst *small = builder_.CreateAlignedLoad(narrow_, load->getPointerOperand(), alignment_);
    small->copyMetadata(*load, LLVMContext::MD_tbaa);
    if (MDNode *range = load->getMetadata(LLVMContext::MD_range))
      noteRange(*small, getConstantRangeFromMetadata(*range).truncate(narrow_->getBitWidth()));
    small->takeName(load);
    load->replaceAllUsesWith(builder_.CreateSExt(small, load->getType()));
    load->eraseFromParent();
  }

  void narrow(StoreInst *store) {
    builder_.SetInsertPoint(store);
    store->setOperand(0, builder_.CreateTrunc(store->getValueOperand(), narrow_));
    store->setAlignment(alignment_);
  }

  void narrow(MemIntrinsic *range) {
    builder_.SetInsertPoint(range);
    Value *count = elementsIn(range->getLength());
    range->setLength(
        builder_.CreateMul(count, ConstantInt::get(count->getType(), alignment_.value())));
    // These tell the alignment and the size of the old range.
    range->setAttributes({});
    range->dropUnknownNonDebugMetadata();
  }

  /// Builds the new index from the old ones where it can, which keeps the loops easy to analyse.
  void narrow(GetElementPtrInst *address) {
    builder_.SetInsertPoint(address);
    SmallMapVector<Value *, APInt, 4> indices;
    APInt constant(64, 0);
    address->collectOffset(module_.getDataLayout(), 64, indices, constant);
    Value *count = elementsIn(builder_.getInt(constant));
    for (const auto &[index, scale] : indices) {
      Value *word = builder_.CreateSExtOrTrunc(index, builder_.getInt64Ty());
      Value *part = scale.urem(wideBytes()) == 0
                        ? builder_.CreateMul(word, elementsIn(builder_.getInt(scale)))
                        : elementsIn(builder_.CreateMul(word, builder_.getInt(scale)));
      count = builder_.CreateAdd(part, count);
    }
    Value *replacement = builder_.CreateGEP(narrow_, address->getPointerOperand(), count,
                                            address->getName(), address->getNoWrapFlags());
    address->replaceAllUsesWith(replacement);
    address->eraseFromParent();
  }

  void replaceVariable(Value *array) {
    Type *type = ArrayType::get(narrow_, divideCeil(sizeOfPrivateVariable(*array), wideBytes()));
    if (auto *slot = dyn_cast<AllocaInst>(array)) {
      slot->setAllocatedType(type);
      slot->setAlignment(std::max(slot->getAlign(), alignment_));
      return;
    }
    auto *global = cast<GlobalVariable>(array);
    auto *replacement =
        new GlobalVariable(module_, type, /*isConstant=*/false, global->getLinkage(),
                           Constant::getNullValue(type), "", global);
    replacement->takeName(global);
    global->replaceAllUsesWith(replacement);
    global->eraseFromParent();
  }

  const ArrayGroup &group_;
  IntegerType *narrow_;
  Module &module_;
  IRBuilder<> builder_;
  Align alignment_;
};

SmallVector<Value *> findLargeVariables(Module &module) {
  SmallVector<Value *> variables(make_pointer_range(module.globals()));
  for (Function &function : module)
    if (!function.isDeclaration())
      append_range(variables, make_pointer_range(function.getEntryBlock()));
  erase_if(variables, [](Value *value) { return sizeOfPrivateVariable(*value) < SmallestBytes; });
  variables.truncate(std::min(variables.size(), MostArrays));
  return variables;
}

SmallVector<ArrayGroup, 0> findGroups(ArrayRef<Value *> variables, const DataLayout &layout) {
  SmallVector<ArrayGroup, 0> groups;
  for (Value *variable : variables) {
    if (any_of(groups, [&](const ArrayGroup &known) { return known.pointers.contains(variable); }))
      continue;
    if (std::optional<ArrayGroup> group = findArrayGroup(*variable, layout))
      groups.push_back(std::move(*group));
  }
  return groups;
}

/// An address with a constant index is a constant, which cannot be changed in place.
std::optional<ArrayGroup> withAddressesAsInstructions(const ArrayGroup &group,
                                                      const DataLayout &layout) {
  SmallVector<Constant *> globals;
  for (Value *array : group.arrays)
    if (auto *global = dyn_cast<Constant>(array))
      globals.push_back(global);
  convertUsersOfConstantsToInstructions(globals);
  return findArrayGroup(*group.arrays.front(), layout);
}

} // namespace

PreservedAnalyses NarrowArraysPass::run(Module &module, ModuleAnalysisManager &analyses) {
  const DataLayout &layout = module.getDataLayout();
  SmallVector<ArrayGroup, 0> groups = findGroups(findLargeVariables(module), layout);
  auto &functionAnalyses =
      analyses.getResult<FunctionAnalysisManagerModuleProxy>(module).getManager();
  std::vector<ConstantRange> ranges = findElementRanges(groups, functionAnalyses);

  bool hasChanged = false;
  SmallVector<std::pair<ArrayGroup, unsigned>, 0> chosen;
  for (auto [group, range] : zip(groups, ranges)) {
    unsigned needed = range.getMinSignedBits();
    if (needed > group.element->getBitWidth() / 2 || group.stores.empty())
      continue;
    hasChanged = true;
    for (LoadInst *load : group.loads)
      noteRange(*load, range);
    unsigned bits = std::max<unsigned>(8, PowerOf2Ceil(needed));
    if (bits == group.element->getBitWidth() || !hasExactIndices(group, functionAnalyses))
      continue;
    if (std::optional<ArrayGroup> prepared = withAddressesAsInstructions(group, layout)) {
      remark("narrow-arrays", *group.stores.back(),
             "this array holds only small numbers, so its elements get " + Twine(bits) + " bits");
      chosen.emplace_back(std::move(*prepared), bits);
    }
  }
  if (!hasChanged)
    return PreservedAnalyses::all();
  for (const auto &[group, bits] : chosen)
    Narrower(group, IntegerType::get(module.getContext(), bits), module).run();

  // Where an element is only compared or copied, it need not be extended after all.
  analyses.invalidate(module, PreservedAnalyses::none());
  createModuleToFunctionPassAdaptor(InstCombinePass()).run(module, analyses);
  return PreservedAnalyses::none();
}

} // namespace pins
