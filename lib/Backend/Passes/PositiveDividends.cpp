// Shortens a division by a constant that each iteration of a loop must wait for:
//
//     carry = (digit[i] * factor + carry) / 10
//
// LLVM divides by multiplying, but then spends further steps on a dividend that may be negative or
// huge. It seldom is, and a branch that is always taken keeps nothing waiting. So an ordinary
// dividend takes a shorter way, and any other takes the original division.
//
// For a small divisor d, let m = ceil(2^64 / d), so that m * d = 2^64 + e with e < d. The high half
// of n * m is the floor of n / d + n * e / (d * 2^64). That is the quotient if n * d < 2^64.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {
namespace {

/// Up to this divisor d * d * d < 2^64, so the formula covers every product of two remainders.
constexpr uint64_t SmallDivisor = uint64_t{1} << 21;
constexpr size_t LongestChain = 24;

/// The divisor, if `instruction` is a signed division or remainder by a positive constant; or 0.
uint64_t divisorOf(Instruction &instruction) {
  const APInt *divisor = nullptr;
  bool isDivision = match(&instruction, m_SDiv(m_Value(), m_APInt(divisor))) ||
                    match(&instruction, m_SRem(m_Value(), m_APInt(divisor)));
  Type *type = instruction.getType();
  bool suits = isDivision && (type->isIntegerTy(64) || type->isIntegerTy(32)) && divisor->sgt(1);
  return suits ? divisor->getZExtValue() : 0;
}

/// A dividend that is negative about half of the time would make the new branch unpredictable. That
/// comes of a subtraction, or of a product that wraps, as in a generator of random numbers.
bool invitesNegatives(Instruction &step, uint64_t divisor) {
  const APInt *factor = nullptr;
  if (match(&step, m_Mul(m_Value(), m_APInt(factor))))
    return factor->getActiveBits() + Log2_64_Ceil(divisor) >= factor->getBitWidth();
  return step.getOpcode() == Instruction::Sub;
}

/// Whether the dividend follows from the division's own result in the iteration before.
bool isWaitedFor(Instruction &division, const Loop &loop) {
  SmallSetVector<Instruction *, 16> chain;
  auto addOperands = [&](Instruction &user) {
    for (Value *operand : user.operands())
      if (!loop.isLoopInvariant(operand))
        chain.insert(cast<Instruction>(operand));
  };
  addOperands(division);
  for (size_t next = 0; next < chain.size(); ++next) {
    if (chain.size() > LongestChain || invitesNegatives(*chain[next], divisorOf(division)))
      return false;
    if (isa<PHINode, BinaryOperator, CastInst, SelectInst, FreezeInst>(chain[next]))
      addOperands(*chain[next]);
  }
  return chain.contains(&division);
}

/// The quotient and the remainder of the same two numbers share one test. They come in the order
/// of their block.
SmallVector<Instruction *, 2> withPartners(Instruction &division) {
  SmallVector<Instruction *, 2> all;
  for (Instruction &other : *division.getParent())
    if (divisorOf(other) == divisorOf(division) && other.getOperand(0) == division.getOperand(0))
      all.push_back(&other);
  return all;
}

bool usesHighHalf(Type *type, uint64_t divisor) {
  return type->isIntegerTy(64) && divisor <= SmallDivisor && !isPowerOf2_64(divisor);
}

Value *quickQuotient(IRBuilder<> &builder, Value *dividend, uint64_t divisor) {
  Type *type = dividend->getType();
  if (!usesHighHalf(type, divisor))
    return builder.CreateUDiv(builder.CreateAnd(dividend, maxIntN(type->getIntegerBitWidth())),
                              ConstantInt::get(type, divisor));
  Type *wide = builder.getInt128Ty();
  Value *reciprocal = ConstantInt::get(wide, UINT64_MAX / divisor + 1);
  Value *product = builder.CreateMul(builder.CreateZExt(dividend, wide), reciprocal);
  return builder.CreateTrunc(builder.CreateLShr(product, 64), type);
}

void addQuickWay(ArrayRef<Instruction *> divisions) {
  Instruction *first = divisions.front();
  Type *type = first->getType();
  uint64_t divisor = divisorOf(*first);
  uint64_t largest =
      usesHighHalf(type, divisor) ? UINT64_MAX / divisor : maxIntN(type->getIntegerBitWidth());
  IRBuilder<> builder(first);
  Value *dividend = builder.CreateFreeze(first->getOperand(0));
  Instruction *quickEnd = nullptr;
  Instruction *slowEnd = nullptr;
  SplitBlockAndInsertIfThenElse(
      builder.CreateICmpULE(dividend, ConstantInt::get(type, largest), "is.ordinary"), first,
      &quickEnd, &slowEnd, MDBuilder(type->getContext()).createLikelyBranchWeights());

  builder.SetInsertPoint(quickEnd);
  Value *quotient = quickQuotient(builder, dividend, divisor);
  Value *remainder = builder.CreateSub(dividend, builder.CreateMul(quotient, first->getOperand(1)));
  BasicBlock *join = first->getParent();
  for (Instruction *division : divisions) {
    PHINode *result = PHINode::Create(type, 2, "", join->begin());
    division->replaceAllUsesWith(result);
    division->moveBefore(slowEnd->getIterator());
    result->addIncoming(division->getOpcode() == Instruction::SDiv ? quotient : remainder,
                        quickEnd->getParent());
    result->addIncoming(division, slowEnd->getParent());
  }
}

} // namespace

PreservedAnalyses PositiveDividendsPass::run(Function &function,
                                             FunctionAnalysisManager &analyses) {
  SmallVector<SmallVector<Instruction *, 2>> found;
  SmallPtrSet<Instruction *, 8> taken;
  for (Instruction &division : instructions(function)) {
    if (!divisorOf(division) || taken.contains(&division))
      continue;
    Loop *loop = analyses.getResult<LoopAnalysis>(function).getLoopFor(division.getParent());
    if (!loop || !loop->isInnermost() || !isWaitedFor(division, *loop))
      continue;
    remark("positive-dividends", division, "this division is shorter for a positive dividend");
    found.push_back(withPartners(division));
    taken.insert(found.back().begin(), found.back().end());
  }
  for (ArrayRef<Instruction *> divisions : found)
    addQuickWay(divisions);
  return found.empty() ? PreservedAnalyses::all() : PreservedAnalyses::none();
}

} // namespace pins
