// Blocks, branches and returns.

#include "CodeGen/FunctionLowering.h"

using llvm::BasicBlock;
using llvm::Value;

namespace pins {

/// Only `startBlock` inserts the block into the function, so blocks appear in source order.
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

Value *FunctionLowering::lowerReturnExpr(const ReturnExpr &node) {
  Value *result = node.value ? lowerValue(*node.value) : nullptr;
  probes_.addReturn(node.span, result);
  leaveFunction(result);
  // Code after the return still needs a block. `lowerFunction` removes it as unreachable.
  startBlock(makeBlock("after.return"));
  return nullptr;
}

} // namespace pins
