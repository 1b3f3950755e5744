// Arithmetic, logic and comparisons. Integers wrap, so nothing here is marked `nsw`.

#include "CodeGen/FunctionLowering.h"
#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

using llvm::CmpInst;
using llvm::Value;

namespace pins {
namespace {

struct Predicates {
  CmpInst::Predicate forSigned;
  CmpInst::Predicate forReal;
};

Predicates predicatesOf(BinaryOp op) {
  switch (op) {
  case BinaryOp::Equal:
    return {CmpInst::ICMP_EQ, CmpInst::FCMP_OEQ};
  case BinaryOp::NotEqual:
    return {CmpInst::ICMP_NE, CmpInst::FCMP_UNE};
  case BinaryOp::Less:
    return {CmpInst::ICMP_SLT, CmpInst::FCMP_OLT};
  case BinaryOp::Greater:
    return {CmpInst::ICMP_SGT, CmpInst::FCMP_OGT};
  case BinaryOp::LessEqual:
    return {CmpInst::ICMP_SLE, CmpInst::FCMP_OLE};
  case BinaryOp::GreaterEqual:
    return {CmpInst::ICMP_SGE, CmpInst::FCMP_OGE};
  default:
    llvm_unreachable("not a comparison");
  }
}

} // namespace

Value *FunctionLowering::toCondition(Value *value) {
  return value->getType()->isIntegerTy(1) ? value : builder_.CreateIsNotNull(value, "is.true");
}

/// Widens a condition in a language whose truth values are integers; leaves other values alone.
Value *FunctionLowering::fromCondition(Value *value, const Type *type) {
  return value->getType()->isIntegerTy(1)
             ? builder_.CreateZExt(value, types_.valueType(type), "truth")
             : value;
}

Value *FunctionLowering::lowerCondition(const Expr &expr) {
  Located located(debug_, expr.span);
  probes_.before(expr);
  const auto *binary = llvm::dyn_cast<BinaryExpr>(skipParens(&expr));
  return toCondition(binary ? lowerChain(*binary) : lowerValue(expr));
}

Value *FunctionLowering::lowerUnaryExpr(const UnaryExpr &node) {
  if (node.op == UnaryOp::Not)
    return fromCondition(builder_.CreateNot(lowerCondition(*node.operand), "not"), node.type);
  Value *operand = lowerValue(*node.operand);
  if (node.op == UnaryOp::Plus)
    return operand;
  return node.type->is(TypeKind::Real) ? builder_.CreateFNeg(operand, "neg")
                                       : builder_.CreateNeg(operand, "neg");
}

Value *FunctionLowering::lowerBinaryExpr(const BinaryExpr &node) {
  return fromCondition(lowerChain(node), node.type);
}

/// Lowers a left-nested chain such as `a + b - c` in a loop, since recursion could overflow the
/// stack. Comparisons and logic give an `i1`, which is widened only where an integer is needed.
Value *FunctionLowering::lowerChain(const BinaryExpr &last) {
  auto spine = leftSpine(last);
  const BinaryExpr &first = *spine.front();
  Lifetimes::Mark mark = lifetimes_.mark();
  Value *value = isLogical(first.op) ? lowerCondition(*first.left) : lowerValue(*first.left);
  for (const BinaryExpr *operation : spine) {
    Value *left =
        isLogical(operation->op) ? toCondition(value) : fromCondition(value, operation->left->type);
    Located located(debug_, operation->operatorSpan);
    if (operation->op == BinaryOp::AndThen || operation->op == BinaryOp::OrElse)
      value = shortCircuit(*operation, left);
    else if (operation->op == BinaryOp::Concatenate)
      value = concatenate(*operation, left);
    else
      value = applyOperator(*operation, left, lowerRightOperand(*operation));
    if (!operation->type->isAggregate())
      lifetimes_.endSince(mark);
  }
  return value;
}

Value *FunctionLowering::lowerRightOperand(const BinaryExpr &node) {
  if (!isLogical(node.op))
    return lowerValue(*node.right);
  llvm::SaveAndRestore inOperand(eagerOperator_, node.operatorSpan);
  return lowerCondition(*node.right);
}

Value *FunctionLowering::shortCircuit(const BinaryExpr &node, Value *left) {
  bool isOr = node.op == BinaryOp::OrElse;
  llvm::BasicBlock *decided = builder_.GetInsertBlock();
  llvm::BasicBlock *undecided = makeBlock(isOr ? "or.right" : "and.right");
  llvm::BasicBlock *done = makeBlock(isOr ? "or.end" : "and.end");
  builder_.CreateCondBr(left, isOr ? done : undecided, isOr ? undecided : done);
  startBlock(undecided);
  Value *right = lowerCondition(*node.right);
  // The right operand may have added blocks, and the phi must name the last of them.
  undecided = builder_.GetInsertBlock();
  builder_.CreateBr(done);

  startBlock(done);
  llvm::PHINode *result = builder_.CreatePHI(builder_.getInt1Ty(), 2, isOr ? "or" : "and");
  result->addIncoming(builder_.getInt1(isOr), decided);
  result->addIncoming(right, undecided);
  return result;
}

/// All concatenations in a chain append to one temporary, which starts as a copy of the first
/// operand.
Value *FunctionLowering::concatenate(const BinaryExpr &node, Value *left) {
  Value *result = llvm::isa<BinaryExpr>(node.left) ? left : copyOf(left, node.type).address;
  Lifetimes::Mark mark = lifetimes_.mark();
  callRuntime(routines::TextAppend, {result, lowerValue(*node.right)}, node.operatorSpan);
  lifetimes_.endSince(mark);
  return result;
}

Value *FunctionLowering::applyOperator(const BinaryExpr &node, Value *left, Value *right) {
  bool isReal = node.type->is(TypeKind::Real);
  switch (node.op) {
  case BinaryOp::Add:
    return isReal ? builder_.CreateFAdd(left, right, "add")
                  : builder_.CreateAdd(left, right, "add");
  case BinaryOp::Subtract:
    return isReal ? builder_.CreateFSub(left, right, "sub")
                  : builder_.CreateSub(left, right, "sub");
  case BinaryOp::Multiply:
    return isReal ? builder_.CreateFMul(left, right, "mul")
                  : builder_.CreateMul(left, right, "mul");
  case BinaryOp::Divide:
    return isReal ? builder_.CreateFDiv(left, right, "div") : divide(node, left, right);
  case BinaryOp::Remainder:
    return isReal ? builder_.CreateFRem(left, right, "rem") : divide(node, left, right);
  case BinaryOp::FloorDivide:
  case BinaryOp::Modulo:
    return divide(node, left, right);
  case BinaryOp::And:
    return builder_.CreateAnd(left, right, "and");
  case BinaryOp::Or:
    return builder_.CreateOr(left, right, "or");
  default:
    return compare(node, left, right);
  }
}

Value *FunctionLowering::compare(const BinaryExpr &node, Value *left, Value *right) {
  const Type *type = node.left->type;
  Predicates predicates = predicatesOf(node.op);
  if (type->is(TypeKind::Real))
    return builder_.CreateFCmp(predicates.forReal, left, right, "cmp");
  if (type->is(TypeKind::String) || type->is(TypeKind::Text)) {
    Value *order = callRuntime(type->isManaged ? routines::TextCompare : routines::CompareStrings,
                               {left, right}, node.operatorSpan);
    return builder_.CreateICmp(predicates.forSigned, order, builder_.getInt64(0), "cmp");
  }
  bool isUnsigned = left->getType()->isIntegerTy() && !isSigned(type);
  return builder_.CreateICmp(isUnsigned ? llvm::ICmpInst::getUnsignedPredicate(predicates.forSigned)
                                        : predicates.forSigned,
                             left, right, "cmp");
}

Value *FunctionLowering::divideUnchecked(BinaryOp op, Value *left, Value *right) {
  if (op == BinaryOp::Divide)
    return builder_.CreateSDiv(left, right, "div");
  Value *remainder = builder_.CreateSRem(left, right, "rem");
  if (op == BinaryOp::Remainder)
    return remainder;

  // `sdiv` rounds toward zero. That is one above the floor if the remainder is not zero and its
  // sign differs from the divisor's: -7 / 2 gives -3, remainder -1, but the floor is -4.
  Value *wentUp =
      builder_.CreateAnd(builder_.CreateIsNotNull(remainder),
                         builder_.CreateIsNeg(builder_.CreateXor(remainder, right)), "went.up");
  if (op == BinaryOp::Modulo)
    return builder_.CreateSelect(wentUp, builder_.CreateAdd(remainder, right), remainder, "mod");
  Value *quotient = builder_.CreateSDiv(left, right, "div");
  return builder_.CreateSub(quotient, builder_.CreateZExt(wentUp, left->getType()), "floor");
}

/// LLVM's division is undefined for a divisor of 0, and for the smallest integer divided by -1.
/// Here the first is a run-time error and the second wraps.
Value *FunctionLowering::divide(const BinaryExpr &node, Value *left, Value *right) {
  bool wantsQuotient = node.op == BinaryOp::Divide || node.op == BinaryOp::FloorDivide;
  auto byMinusOne = [&] {
    return wantsQuotient ? builder_.CreateNeg(left, "neg")
                         : llvm::Constant::getNullValue(left->getType());
  };
  failIf(builder_.CreateIsNull(right, "is.zero"), "divisor", routines::FailDivision, {},
         node.operatorSpan);
  // If the divisor is the constant 0, this code is unreachable, so any value will do.
  if (const auto *constant = llvm::dyn_cast<llvm::ConstantInt>(right))
    return constant->isMinusOne() || constant->isZero() ? byMinusOne()
                                                        : divideUnchecked(node.op, left, right);

  llvm::BasicBlock *special = makeBlock("divide.minus.one");
  llvm::BasicBlock *usual = makeBlock("divide");
  llvm::BasicBlock *done = makeBlock("divide.end");
  Value *minusOne = llvm::Constant::getAllOnesValue(right->getType());
  branchUnlikely(builder_.CreateICmpEQ(right, minusOne, "is.minus.one"), special, usual);
  startBlock(special);
  Value *specialResult = byMinusOne();
  builder_.CreateBr(done);
  startBlock(usual);
  Value *usualResult = divideUnchecked(node.op, left, right);
  builder_.CreateBr(done);

  startBlock(done);
  llvm::PHINode *result =
      builder_.CreatePHI(left->getType(), 2, wantsQuotient ? "quotient" : "remainder");
  result->addIncoming(specialResult, special);
  result->addIncoming(usualResult, usual);
  return result;
}

} // namespace pins
