// A division by `d` in a loop that does not change `d` becomes a multiplication by its reciprocal,
// which is worked out once before the loop.
//
// With r = floor((2^64 - 1) / d), for 0 < d and 0 <= n < 2^63, the high half of n * r is less than
// n / d by at most n / 2^64, which is below one. So it is the quotient or one less, and one
// comparison corrects it. For operands outside these ranges, the original division runs.
//
// For operands of 32 bits, the high half of n * (r + 1) needs no correction: it exceeds n / d by
// at most n / 2^64, which is less than the 1 / d that separates n / d from the next integer.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;

namespace pins {
namespace {

struct Candidate {
  Instruction *division;
  /// The last instruction before the outermost loop in which the divisor is invariant.
  Instruction *beforeLoop;
};

/// What is known about a divisor before its loop.
struct Divisor {
  Value *value;
  Value *reciprocal;
  /// Dividends below this limit, compared as unsigned, take the fast path. The limit is 0 if the
  /// divisor does not suit.
  Value *limit;
};

bool isWordDivision(const Instruction &instruction) {
  Type *type = instruction.getType();
  return instruction.isIntDivRem() && (type->isIntegerTy(64) || type->isIntegerTy(32)) &&
         !isa<Constant>(instruction.getOperand(1));
}

Instruction *findPlaceBeforeLoop(const Instruction &division, const LoopInfo &loops) {
  Instruction *place = nullptr;
  for (Loop *loop = loops.getLoopFor(division.getParent());
       loop && loop->isLoopInvariant(division.getOperand(1)); loop = loop->getParentLoop())
    if (BasicBlock *predecessor = loop->getLoopPredecessor())
      place = predecessor->getTerminator();
  return place;
}

/// Emits the computation of the reciprocal before the loop. The loop may never reach its division,
/// so this code must be safe for any divisor, even zero or poison.
Divisor prepare(Value *value, Instruction *beforeLoop) {
  IRBuilder<> builder(beforeLoop);
  value = builder.CreateFreeze(value);
  Type *type = value->getType();
  bool isShort = type->isIntegerTy(32);
  // The reciprocal of 1, plus one, would not fit in 64 bits.
  Value *smallest = ConstantInt::get(type, isShort ? 2 : 1);
  Value *suits = builder.CreateICmpSGE(value, smallest);
  Value *safe =
      builder.CreateZExt(builder.CreateSelect(suits, value, smallest), builder.getInt64Ty());
  Value *reciprocal = builder.CreateUDiv(builder.getInt64(UINT64_MAX), safe, "reciprocal");
  Value *signBit = builder.getInt(APInt::getSignMask(type->getIntegerBitWidth()));
  return {value, isShort ? builder.CreateAdd(reciprocal, builder.getInt64(1)) : reciprocal,
          builder.CreateSelect(suits, signBit, ConstantInt::get(type, 0))};
}

Value *divideByMultiplying(IRBuilder<> &builder, Value *dividend, const Divisor &divisor,
                           bool wantsQuotient) {
  Type *wide = builder.getInt128Ty();
  Value *product = builder.CreateMul(builder.CreateZExt(dividend, wide),
                                     builder.CreateZExt(divisor.reciprocal, wide));
  Value *estimate =
      builder.CreateTrunc(builder.CreateLShr(product, 64), dividend->getType(), "estimate");
  Value *rest = builder.CreateSub(dividend, builder.CreateMul(estimate, divisor.value));
  if (dividend->getType()->isIntegerTy(32))
    return wantsQuotient ? estimate : rest;
  if (wantsQuotient)
    return builder.CreateAdd(
        estimate,
        builder.CreateZExt(builder.CreateICmpUGE(rest, divisor.value), dividend->getType()));
  return builder.CreateBinaryIntrinsic(Intrinsic::umin, rest,
                                       builder.CreateSub(rest, divisor.value));
}

void replace(Instruction &division, const Divisor &divisor) {
  IRBuilder<> builder(&division);
  Value *dividend = builder.CreateFreeze(division.getOperand(0));
  Instruction *quickEnd = nullptr;
  Instruction *slowEnd = nullptr;
  SplitBlockAndInsertIfThenElse(builder.CreateICmpULT(dividend, divisor.limit), &division,
                                &quickEnd, &slowEnd,
                                MDBuilder(division.getContext()).createLikelyBranchWeights());
  builder.SetInsertPoint(&division);
  PHINode *result = builder.CreatePHI(division.getType(), 2);
  division.replaceAllUsesWith(result);
  division.moveBefore(slowEnd->getIterator());

  builder.SetInsertPoint(quickEnd);
  bool wantsQuotient =
      division.getOpcode() == Instruction::SDiv || division.getOpcode() == Instruction::UDiv;
  result->addIncoming(divideByMultiplying(builder, dividend, divisor, wantsQuotient),
                      quickEnd->getParent());
  result->addIncoming(&division, slowEnd->getParent());
}

} // namespace

PreservedAnalyses InvariantDivisionPass::run(Function &function,
                                             FunctionAnalysisManager &analyses) {
  SmallVector<Candidate> candidates;
  for (Instruction &instruction : instructions(function))
    if (isWordDivision(instruction))
      if (Instruction *place =
              findPlaceBeforeLoop(instruction, analyses.getResult<LoopAnalysis>(function)))
        candidates.push_back({&instruction, place});

  DenseMap<std::pair<Value *, Instruction *>, Divisor> prepared;
  for (auto [division, beforeLoop] : candidates) {
    auto [entry, isNew] = prepared.try_emplace({division->getOperand(1), beforeLoop});
    if (isNew)
      entry->second = prepare(division->getOperand(1), beforeLoop);
    remark("invariant-division", *division, "this division becomes a multiplication");
    replace(*division, entry->second);
  }
  return candidates.empty() ? PreservedAnalyses::all() : PreservedAnalyses::none();
}

} // namespace pins
