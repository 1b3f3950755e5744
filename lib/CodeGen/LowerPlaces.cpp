// Addresses, loads and stores.

#include "CodeGen/FunctionLowering.h"
#include "CodeGen/Origins.h"
#include "CodeGen/Provenance.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins {

Place FunctionLowering::lowerPlace(const Expr &expr) {
  Located located(debug_, expr.span);
  if (const auto *paren = dyn_cast<ParenExpr>(&expr))
    return lowerPlace(*paren->inner);
  if (const auto *name = dyn_cast<NameExpr>(&expr)) {
    if (name->decl->owner && name->decl->owner != info_.decl)
      probes_.add({Probe::Kind::OuterUse, name, name->span});
    return placeOf(*llvm::cast<VarDecl>(name->decl));
  }
  if (const auto *deref = dyn_cast<DerefExpr>(&expr))
    return followPointer(*deref);
  if (const auto *index = dyn_cast<IndexExpr>(&expr))
    return selectElement(*index);
  if (const auto *field = dyn_cast<FieldExpr>(&expr))
    return selectField(*field);
  if (const auto *cast = dyn_cast<CastExpr>(&expr))
    return reinterpret(*cast);
  if (const auto *copy = dyn_cast<CopyExpr>(&expr)) {
    llvm::Value *value = lowerValue(*copy->operand);
    if (!copy->livesUntilReturn)
      return copyOf(value, copy->type);
    Place place{
        lifetimes_.allocateUntilReturn(copy->type, loopDepth_ > 0, {copy->span, info_.decl}),
        copy->type};
    store(value, place);
    return place;
  }
  if (const auto *failure = dyn_cast<FailExpr>(&expr)) {
    lowerFailExpr(*failure);
    return {llvm::PoisonValue::get(types_.pointer()), expr.type};
  }
  // Any other aggregate, such as the result of a call, is lowered to its address anyway.
  assert(expr.type->isAggregate() && "the checker lets only a place be assigned or pointed to");
  return {.address = lowerValue(expr), .type = expr.type, .mayBeUnaligned = true};
}

Place FunctionLowering::reinterpret(const CastExpr &node) {
  Place place = lowerPlace(*node.operand);
  place.type = node.type;
  place.mayBeUnaligned = true;
  // A larger type can reach past the variable, as a pointer can.
  if (widens(node) && !place.followed) {
    place.followed = place.address;
    place.followedAt = node.span;
  }
  return place;
}

Place FunctionLowering::followPointer(const DerefExpr &node) {
  if (node.isTrusted)
    return {.address = lowerKeepingTemporaries(*node.pointer), .type = node.type, .name = "item"};
  llvm::Value *pointer = lowerValue(*node.pointer);
  checkNotNil(pointer, node.operatorSpan);
  bool isChecked = module_.options.checks && !module_.guarded.isTrusted(*node.pointer);
  // The pointer may have been cast from any integer, so it may be unaligned.
  return {.address = pointer,
          .type = node.type,
          .name = "target",
          .followed = isChecked ? originOf(pointer, *node.pointer) : nullptr,
          .followedAt = node.operatorSpan,
          .mayBeUnaligned = true};
}

/// Marks the addition in `a[i + 1]` or `a[i - 1]` as `nsw`, which helps LLVM to optimise loops. If
/// adding a small constant wraps, the index is close to the smallest or largest integer, and so out
/// of bounds. Without a bounds check, such an access is undefined anyway.
llvm::Value *FunctionLowering::lowerIndex(const IndexExpr &node) {
  constexpr uint64_t Small = uint64_t{1} << 29;
  llvm::Value *index = lowerValue(*node.index);
  const auto *sum = dyn_cast<BinaryExpr>(node.index);
  const auto *step = sum ? dyn_cast<IntLiteral>(sum->right) : nullptr;
  bool isNeighbour =
      step && step->value < Small && (sum->op == BinaryOp::Add || sum->op == BinaryOp::Subtract);
  bool isUnchecked = module_.options.optimize && !module_.options.checks && !node.isRangeChecked;
  if (auto *instruction = dyn_cast<llvm::BinaryOperator>(index))
    if (isNeighbour && isUnchecked && node.array->type->as<ArrayType>()->length < 2 * Small)
      instruction->setHasNoSignedWrap();
  return widen(builder_, index, node.index->type);
}

/// How many elements come before the one at `index`.
llvm::Value *FunctionLowering::offsetOf(llvm::Value *index, const ArrayType &array) {
  return array.firstIndex == 0
             ? index
             : builder_.CreateSub(index, builder_.getInt64(array.firstIndex), "offset");
}

Place FunctionLowering::selectElement(const IndexExpr &node) {
  Place place = lowerPlace(*node.array);
  llvm::Value *index = lowerIndex(node);
  const ArrayType &array = *place.type->as<ArrayType>();
  if (node.isRangeChecked || module_.options.checks)
    checkIndex(index, node);
  index = offsetOf(index, array);
  place.address = builder_.CreateInBoundsGEP(types_.memoryType(place.type), place.address,
                                             {builder_.getInt64(0), index}, "element.addr");
  place.type = node.type;
  place.name = "element";
  return place;
}

Place FunctionLowering::selectField(const FieldExpr &node) {
  Place place = lowerPlace(*node.record);
  place.name = node.name.text();
  if (!place.type->as<RecordType>()->isUnion) {
    llvm::Type *record = types_.memoryType(place.type);
    place.address = builder_.CreateStructGEP(record, place.address, types_.indexOf(*node.field),
                                             place.name + ".addr");
  }
  place.type = node.type;
  return place;
}

static llvm::MaybeAlign alignmentOf(const Place &place) {
  return place.mayBeUnaligned ? llvm::Align(1) : llvm::MaybeAlign();
}

void FunctionLowering::tagAccess(llvm::Instruction *access, const Place &place) {
  if (module_.aliasTags)
    access->setMetadata(llvm::LLVMContext::MD_tbaa, module_.aliasTags->tagFor(place.variable));
}

llvm::Value *FunctionLowering::load(const Place &place) {
  if (place.type->isVoid())
    return nullptr;
  if (place.type->isAggregate()) {
    checkAccess(place, 0);
    return place.address;
  }
  checkAccess(place, place.type->size);
  llvm::LoadInst *value = builder_.CreateAlignedLoad(types_.memoryType(place.type), place.address,
                                                     alignmentOf(place), place.name);
  tagAccess(value, place);
  return place.type->is(TypeKind::Bool) ? toCondition(value) : value;
}

void FunctionLowering::store(llvm::Value *value, const Place &place) {
  if (place.type->isVoid())
    return;
  assert(value->getType() == types_.valueType(place.type) &&
         "the checker makes conversions explicit");
  checkAccess(place, place.type->size);
  if (place.type->isAggregate()) {
    builder_.CreateMemCpy(place.address, {}, value, {}, place.type->size);
    module_.values.apply(builder_, ValueOperations::Retain, place.address, place.type);
    return;
  }
  if (place.type->is(TypeKind::Bool))
    value = builder_.CreateZExt(value, builder_.getInt8Ty());
  tagAccess(builder_.CreateAlignedStore(value, place.address, alignmentOf(place)), place);
}

void FunctionLowering::overwrite(llvm::Value *value, const Place &place) {
  if (!place.type->isManaged)
    return store(value, place);
  // Releasing the old value first is safe unless this is `x = x`. No value contains another of its
  // own type, so the new value cannot be a part of the old one.
  llvm::BasicBlock *assign = makeBlock("assign");
  llvm::BasicBlock *done = makeBlock("assign.end");
  checkAccess(place, place.type->size);
  builder_.CreateCondBr(builder_.CreateICmpEQ(value, place.address, "is.itself"), done, assign);
  startBlock(assign);
  module_.values.apply(builder_, ValueOperations::Release, place.address, place.type);
  store(value, {place.address, place.type});
  builder_.CreateBr(done);
  startBlock(done);
}

Place FunctionLowering::copyOf(llvm::Value *value, const Type *type) {
  Place place{lifetimes_.takeTemporary(type), type};
  store(value, place);
  lifetimes_.own(place.address, type);
  return place;
}

llvm::Value *FunctionLowering::lowerNameExpr(const NameExpr &node) {
  if (const auto *function = dyn_cast<FunDecl>(node.decl))
    return module_.functionValueOf(*function, builder_);
  return load(lowerPlace(node));
}

llvm::Value *FunctionLowering::lowerDerefExpr(const DerefExpr &node) {
  return load(lowerPlace(node));
}

llvm::Value *FunctionLowering::lowerIndexExpr(const IndexExpr &node) {
  return load(lowerPlace(node));
}

llvm::Value *FunctionLowering::lowerFieldExpr(const FieldExpr &node) {
  return load(lowerPlace(node));
}

llvm::Value *FunctionLowering::lowerCopyExpr(const CopyExpr &node) {
  return load(lowerPlace(node));
}

llvm::Value *FunctionLowering::lowerAddressOfExpr(const AddressOfExpr &node) {
  Place place = lowerPlace(*node.operand);
  // With --checks, the element's address is checked now: once it is a pointer, an address out of
  // bounds may look valid in the next heap block. One just past the end is allowed.
  if (llvm::isa<IndexExpr>(skipParens(node.operand)))
    checkAccess(place, 0);
  bool isInSlot = place.variable && !module_.guarded.contains(*place.variable);
  return module_.hidesAddresses && isInSlot ? hiddenAddressOf(place) : place.address;
}

/// The address of `place`, without provenance (see Provenance.h). The variable's own address is
/// hidden once, in the prologue, so that loops contain only ordinary address arithmetic.
llvm::Value *FunctionLowering::hiddenAddressOf(const Place &place) {
  llvm::Value *&start = hiddenAddresses_[place.variable];
  if (!start) {
    llvm::IRBuilderBase::InsertPointGuard current(builder_);
    builder_.SetInsertPoint(prologue_.end());
    start = hideProvenance(builder_, slotOf(*place.variable));
  }
  llvm::Value *offset =
      builder_.CreatePtrDiff(builder_.getInt8Ty(), place.address, slotOf(*place.variable));
  return builder_.CreateInBoundsPtrAdd(start, offset);
}

llvm::Value *FunctionLowering::lowerAssignExpr(const AssignExpr &node) {
  llvm::Value *value = node.evaluatesValueFirst ? lowerValue(*node.value) : nullptr;
  Place target = lowerPlace(*node.target);
  if (!node.evaluatesValueFirst)
    value = lowerValue(*node.value);
  if (node.appends)
    callRuntime(routines::TextAppend, {load(target), value}, node.span);
  else
    overwrite(value, target);
  return value;
}

llvm::Value *FunctionLowering::lowerNewExpr(const NewExpr &node) {
  return callRuntime(routines::New, widen(builder_, lowerValue(*node.size), node.size->type),
                     node.span);
}

llvm::Value *FunctionLowering::lowerDeleteExpr(const DeleteExpr &node) {
  return callRuntime(routines::Delete, lowerValue(*node.pointer), node.span);
}

} // namespace pins
