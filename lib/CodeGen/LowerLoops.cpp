// Loops.

#include "CodeGen/FunctionLowering.h"

#include "llvm/Support/SaveAndRestore.h"

using llvm::BasicBlock;
using llvm::Value;

namespace pins {

void FunctionLowering::lowerLoopBody(const Expr &body, BasicBlock *end) {
  loops_.push_back({end, lifetimes_.mark()});
  lowerStatement(body);
  loops_.pop_back();
}

Value *FunctionLowering::lowerExitExpr(const ExitExpr & /*node*/) {
  assert(!loops_.empty() && "the checker allows an exit only in a loop");
  lifetimes_.releaseSince(loops_.back().mark);
  builder_.CreateBr(loops_.back().end);
  startBlock(makeBlock("after.exit"));
  return nullptr;
}

Value *FunctionLowering::lowerWhileExpr(const WhileExpr &node) {
  llvm::SaveAndRestore inLoop(loopDepth_, loopDepth_ + 1);
  BasicBlock *testBlock = makeBlock("while.test");
  BasicBlock *bodyBlock = makeBlock("while.body");
  BasicBlock *endBlock = makeBlock("while.end");
  jumpTo(testBlock);

  startBlock(testBlock);
  builder_.CreateCondBr(lowerCondition(*node.condition), bodyBlock, endBlock);
  startBlock(bodyBlock);
  lowerLoopBody(*node.body, endBlock);
  jumpTo(testBlock);
  startBlock(endBlock);
  return nullptr;
}

Value *FunctionLowering::lowerForExpr(const ForExpr &node) {
  Place counter = lowerPlace(*node.counter);
  store(lowerValue(*node.start), counter);
  llvm::SaveAndRestore inLoop(loopDepth_, loopDepth_ + 1);
  BasicBlock *testBlock = makeBlock("for.test");
  BasicBlock *bodyBlock = makeBlock("for.body");
  BasicBlock *stepBlock = makeBlock("for.step");
  BasicBlock *endBlock = makeBlock("for.end");
  jumpTo(testBlock);

  startBlock(testBlock);
  Value *current = load(counter);
  Value *bound = lowerValue(*node.bound);
  auto predicate = node.includesBound ? llvm::CmpInst::ICMP_SLE : llvm::CmpInst::ICMP_SLT;
  builder_.CreateCondBr(builder_.CreateICmp(predicate, current, bound, "cmp"), bodyBlock, endBlock);

  startBlock(bodyBlock);
  lowerLoopBody(*node.body, endBlock);
  current = load(counter);
  unsigned bits = current->getType()->getIntegerBitWidth();
  if (node.includesBound) {
    Value *largest = builder_.getInt(llvm::APInt::getSignedMaxValue(bits));
    branchUnlikely(builder_.CreateICmpEQ(current, largest, "would.wrap"), endBlock, stepBlock);
  } else {
    builder_.CreateBr(stepBlock);
  }

  startBlock(stepBlock);
  Value *step = node.step ? lowerValue(*node.step) : builder_.getIntN(bits, 1);
  store(builder_.CreateAdd(current, step, "next"), counter);
  builder_.CreateBr(testBlock);
  startBlock(endBlock);
  return nullptr;
}

/// The test comes before the step, so the counter never passes `last` and cannot wrap.
void FunctionLowering::lowerCountedLoop(Value *first, Value *last, bool isSigned,
                                        const ForEachExpr &node,
                                        llvm::function_ref<void(Value *)> beginIteration) {
  BasicBlock *before = builder_.GetInsertBlock();
  BasicBlock *bodyBlock = makeBlock("each.body");
  BasicBlock *stepBlock = makeBlock("each.step");
  BasicBlock *endBlock = makeBlock("each.end");
  auto isEmpty = isSigned ? llvm::CmpInst::ICMP_SGT : llvm::CmpInst::ICMP_UGT;
  builder_.CreateCondBr(builder_.CreateICmp(isEmpty, first, last, "is.empty"), endBlock, bodyBlock);

  startBlock(bodyBlock);
  llvm::PHINode *counter = builder_.CreatePHI(first->getType(), 2, "counter");
  beginIteration(counter);
  probeVariable(*node.variable, node.body->span);
  lowerLoopBody(*node.body, endBlock);
  builder_.CreateCondBr(builder_.CreateICmpEQ(counter, last, "is.last"), endBlock, stepBlock);

  startBlock(stepBlock);
  Value *one = llvm::ConstantInt::get(first->getType(), 1);
  counter->addIncoming(first, before);
  counter->addIncoming(
      builder_.CreateAdd(counter, one, "next", /*HasNUW=*/!isSigned, /*HasNSW=*/isSigned),
      stepBlock);
  builder_.CreateBr(bodyBlock);
  startBlock(endBlock);
}

/// The routines that count the elements of a text or a container, and find one by its position.
static std::pair<const Routine *, const Routine *> iterationRoutinesFor(const Type *type) {
  if (type->is(TypeKind::Text))
    return {&routines::TextLength, &routines::TextElement};
  if (type->is(TypeKind::Map))
    return {&routines::MapSort, &routines::MapElement};
  return {&routines::StackDepth, &routines::StackElement};
}

void FunctionLowering::lowerElementLoop(const ForEachExpr &node) {
  const VarDecl &variable = *node.variable;
  Value *source = lowerValue(*node.source);
  const auto *array = node.source->type->as<ArrayType>();
  auto routines = iterationRoutinesFor(node.source->type);
  Value *count =
      array ? builder_.getInt64(array->length) : callRuntime(*routines.first, source, node.span);

  Value *last = builder_.CreateSub(count, builder_.getInt64(1), "last");
  lowerCountedLoop(builder_.getInt64(0), last, /*isSigned=*/true, node, [&](Value *position) {
    Value *element =
        array ? builder_.CreateInBoundsGEP(types_.memoryType(variable.type), source, position)
              : callRuntime(*routines.second, {source, position}, node.span);
    // The routine for a text returns the character itself. Otherwise `element` is an address.
    if (element->getType()->isIntegerTy())
      store(builder_.CreateTrunc(element, builder_.getInt8Ty()), placeOf(variable));
    else if (isIndirect(variable))
      builder_.CreateStore(element, slotOf(variable));
    else
      store(load({element, variable.type}), placeOf(variable));
  });
}

Value *FunctionLowering::lowerForEachExpr(const ForEachExpr &node) {
  const VarDecl &variable = *node.variable;
  DebugScopes::Nested scope(debug_, node);
  allocateSlot(variable);
  if (Value *block = blocks_.lookup(&variable))
    builder_.CreateStore(block, slotOf(variable));
  debug_.describeVariable(variable, slotOf(variable));
  if (!node.last) {
    lowerElementLoop(node);
    return nullptr;
  }
  Value *first = lowerValue(*node.source);
  lowerCountedLoop(first, lowerValue(*node.last), isSigned(variable.type), node,
                   [&](Value *counter) { store(counter, placeOf(variable)); });
  return nullptr;
}

} // namespace pins
