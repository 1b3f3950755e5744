#include "Backend/Passes/ArrayGroup.h"

#include "llvm/ADT/MapVector.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Operator.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Support/KnownBits.h"

using namespace llvm;

namespace pins {

uint64_t sizeOfPrivateVariable(const Value &variable) {
  // A debugger knows of a variable that -g describes.
  if (const auto *slot = dyn_cast<AllocaInst>(&variable)) {
    bool isPrivate =
        slot->isStaticAlloca() && !slot->isArrayAllocation() && !slot->isUsedByMetadata();
    return isPrivate
               ? slot->getDataLayout().getTypeAllocSize(slot->getAllocatedType()).getFixedValue()
               : 0;
  }
  const auto *global = dyn_cast<GlobalVariable>(&variable);
  bool isPrivate = global && global->hasLocalLinkage() && global->getInitializer()->isNullValue() &&
                   !global->hasMetadata(LLVMContext::MD_dbg);
  return isPrivate
             ? global->getDataLayout().getTypeAllocSize(global->getValueType()).getFixedValue()
             : 0;
}

/// Adds what `pointer` is computed from. Returns false if that is unknown.
static bool addSources(Value *pointer, ArrayGroup &group) {
  if (auto *element = dyn_cast<GEPOperator>(pointer))
    group.pointers.insert(element->getPointerOperand());
  else if (auto *phi = dyn_cast<PHINode>(pointer))
    group.pointers.insert(phi->op_begin(), phi->op_end());
  else if (isa<SelectInst>(pointer))
    group.pointers.insert(cast<User>(pointer)->op_begin() + 1, cast<User>(pointer)->op_end());
  else if (sizeOfPrivateVariable(*pointer) > 0)
    group.arrays.push_back(pointer);
  else
    return false;
  return true;
}

static bool addAccess(Instruction *access, ArrayGroup &group) {
  auto *type = dyn_cast<IntegerType>(getLoadStoreType(access));
  if (!type || access->isVolatile() || (group.element && group.element != type))
    return false;
  group.element = type;
  if (auto *load = dyn_cast<LoadInst>(access))
    group.loads.push_back(load);
  else
    group.stores.push_back(cast<StoreInst>(access));
  return true;
}

/// Returns false if the address escapes through `user`.
static bool addUser(User *user, ArrayGroup &group) {
  if (isa<LoadInst, StoreInst>(user))
    return addAccess(cast<Instruction>(user), group);
  if (isa<GEPOperator, PHINode, SelectInst>(user)) {
    group.pointers.insert(user);
    return true;
  }
  if (auto *compare = dyn_cast<ICmpInst>(user)) {
    for (Value *operand : compare->operands())
      if (!isa<ConstantPointerNull>(operand))
        group.pointers.insert(operand);
    return true;
  }
  if (auto *fill = dyn_cast<MemSetInst>(user)) {
    // These two bytes give 0 and -1 in elements of any width.
    auto *byte = dyn_cast<ConstantInt>(fill->getValue());
    group.ranges.insert(fill);
    return byte && (byte->isZero() || byte->isMinusOne());
  }
  if (auto *copy = dyn_cast<MemTransferInst>(user)) {
    group.ranges.insert(copy);
    group.pointers.insert(copy->getRawDest());
    group.pointers.insert(copy->getRawSource());
    return true;
  }
  return isa<LifetimeIntrinsic>(user);
}

static bool movesByWholeElements(GEPOperator &address, unsigned alignedBits,
                                 const DataLayout &layout) {
  SmallMapVector<Value *, APInt, 4> indices;
  APInt constant(64, 0);
  return address.collectOffset(layout, 64, indices, constant) &&
         constant.countr_zero() >= alignedBits && all_of(indices, [&](const auto &scaled) {
           unsigned zeros = computeKnownBits(scaled.first, layout).countMinTrailingZeros();
           return zeros + scaled.second.countr_zero() >= alignedBits;
         });
}

static bool keepsToWholeElements(const ArrayGroup &group, const DataLayout &layout) {
  if (!group.element || !is_contained({8U, 16U, 32U, 64U}, group.element->getBitWidth()))
    return false;
  unsigned alignedBits = Log2_32(group.element->getBitWidth() / 8);
  for (Value *pointer : group.pointers)
    if (auto *address = dyn_cast<GEPOperator>(pointer))
      if (!movesByWholeElements(*address, alignedBits, layout))
        return false;
  return all_of(group.ranges, [&](MemIntrinsic *range) {
    return computeKnownBits(range->getLength(), layout).countMinTrailingZeros() >= alignedBits;
  });
}

std::optional<ArrayGroup> findArrayGroup(Value &array, const DataLayout &layout) {
  ArrayGroup group;
  group.pointers.insert(&array);
  for (size_t next = 0; next < group.pointers.size(); ++next) {
    Value *pointer = group.pointers[next];
    if (!addSources(pointer, group))
      return std::nullopt;
    if (auto *constant = dyn_cast<Constant>(pointer))
      constant->removeDeadConstantUsers();
    for (User *user : pointer->users())
      if (!addUser(user, group))
        return std::nullopt;
  }
  return keepsToWholeElements(group, layout) ? std::optional(group) : std::nullopt;
}

} // namespace pins
