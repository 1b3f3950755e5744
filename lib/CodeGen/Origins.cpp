#include "CodeGen/Origins.h"

#include "AST/Routines.h"
#include "pins/AST/Walk.h"

#include "llvm/IR/Instructions.h"

using llvm::dyn_cast;

namespace pins {

/// Whether `offset` is computed from a pointer, like `(q : int) - (p : int)`. Adding such an offset
/// to a pointer may lead into another heap block.
static bool involvesPointer(llvm::Value *offset) {
  auto *difference = dyn_cast<llvm::BinaryOperator>(offset);
  return llvm::isa<llvm::PtrToIntInst>(difference ? difference->getOperand(0) : offset);
}

static llvm::Value *originThroughInteger(llvm::Value *pointer) {
  auto *cast = dyn_cast<llvm::IntToPtrInst>(pointer);
  llvm::Value *term = cast ? cast->getOperand(0) : nullptr;
  while (auto *sum = llvm::dyn_cast_if_present<llvm::BinaryOperator>(term)) {
    bool isOffset =
        sum->getOpcode() == llvm::Instruction::Add || sum->getOpcode() == llvm::Instruction::Sub;
    term = isOffset && !involvesPointer(sum->getOperand(1)) ? sum->getOperand(0) : nullptr;
  }
  auto *address = llvm::dyn_cast_if_present<llvm::PtrToIntInst>(term);
  return address ? address->getPointerOperand() : pointer;
}

/// The one expression that the body of `function` consists of.
static const Expr *onlyExprOf(const FunDecl &function) {
  const Expr *expr = skipParens(function.body);
  if (const auto *block = dyn_cast<BlockExpr>(expr); block && block->items.size() == 1)
    expr = skipParens(block->items.front());
  const auto *returned = dyn_cast<ReturnExpr>(expr);
  return returned && returned->value ? skipParens(returned->value) : expr;
}

/// Whether the body has the form `((first : int) + size * i : ^T)`.
static bool addsOffsetToFirstParameter(const FunDecl &function) {
  const auto *cast = dyn_cast<CastExpr>(onlyExprOf(function));
  const auto *sum = cast ? dyn_cast<BinaryExpr>(skipParens(cast->operand)) : nullptr;
  if (!sum || sum->op != BinaryOp::Add || function.parameters.empty())
    return false;
  const auto *address = dyn_cast<CastExpr>(skipParens(sum->left));
  const auto *offset = dyn_cast<BinaryExpr>(skipParens(sum->right));
  return address && namedDecl(address->operand) == function.parameters.front() &&
         address->operand->type->is(TypeKind::Pointer) && offset &&
         offset->op == BinaryOp::Multiply;
}

llvm::Value *originOf(llvm::Value *pointer, const Expr &expr) {
  const auto *call = dyn_cast<CallExpr>(skipParens(&expr));
  auto *lowered = dyn_cast<llvm::CallInst>(pointer);
  if (!call || !lowered)
    return originThroughInteger(pointer);
  if (call->routine == &routines::ElementAt)
    return lowered->getArgOperand(0);
  if (!call->function || !call->function->isDefinedHere() ||
      !addsOffsetToFirstParameter(*call->function))
    return pointer;
  // A static link may come before the arguments.
  return lowered->getArgOperand(lowered->arg_size() - call->arguments.size());
}

} // namespace pins
