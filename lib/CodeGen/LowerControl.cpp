// Blocks, branches, loops and returns.

#include "CodeGen/FunctionLowering.h"

#include "llvm/Support/SaveAndRestore.h"

using llvm::BasicBlock;
using llvm::Value;

namespace pins {

/// The block joins the function only when it is started, so blocks stand in source order.
BasicBlock *FunctionLowering::makeBlock(const llvm::Twine &name) {
  return BasicBlock::Create(builder_.getContext(), name);
}

void FunctionLowering::startBlock(BasicBlock *block) {
  block->insertInto(function_);
  builder_.SetInsertPoint(block);
}

void FunctionLowering::jumpTo(BasicBlock *block) {
  builder_.CreateBr(block)->setDebugLoc({});
}

Value *FunctionLowering::lowerBlockExpr(const BlockExpr &node) {
  if (node.items.empty())
    return nullptr;
  for (const Expr *statement : node.items.drop_back())
    lowerStatement(*statement);
  return lowerValue(*node.items.back());
}

Value *FunctionLowering::lowerIfExpr(const IfExpr &node) {
  BasicBlock *thenBlock = makeBlock("if.then");
  BasicBlock *endBlock = makeBlock("if.end");
  BasicBlock *elseBlock = node.elseBranch ? makeBlock("if.else") : endBlock;
  builder_.CreateCondBr(lowerCondition(*node.condition), thenBlock, elseBlock);

  llvm::SmallVector<std::pair<Value *, BasicBlock *>, 2> results;
  auto lowerBranch = [&](BasicBlock *block, const Expr &branch) {
    startBlock(block);
    Value *value = lowerValue(branch);
    results.emplace_back(value, builder_.GetInsertBlock());
    jumpTo(endBlock);
  };
  lowerBranch(thenBlock, *node.thenBranch);
  if (node.elseBranch)
    lowerBranch(elseBlock, *node.elseBranch);

  startBlock(endBlock);
  if (node.type->isVoid())
    return nullptr;
  llvm::PHINode *result = builder_.CreatePHI(types_.valueType(node.type), 2, "if.value");
  for (auto [value, block] : results)
    result->addIncoming(value, block);
  return result;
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
  lowerStatement(*node.body);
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
  auto goesOn = node.includesBound ? llvm::CmpInst::ICMP_SLE : llvm::CmpInst::ICMP_SLT;
  builder_.CreateCondBr(builder_.CreateICmp(goesOn, current, bound, "cmp"), bodyBlock, endBlock);

  startBlock(bodyBlock);
  lowerStatement(*node.body);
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

Value *FunctionLowering::lowerReturnExpr(const ReturnExpr &node) {
  leaveFunction(node.value ? lowerValue(*node.value) : nullptr);
  // Whatever follows still needs a block to be put in; it is removed at the end.
  startBlock(makeBlock("after.return"));
  return nullptr;
}

} // namespace pins
