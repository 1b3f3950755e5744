#include "Sema/Constants.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/APInt.h"

using llvm::APInt;
using llvm::dyn_cast;

namespace pins {
namespace {

std::optional<APInt> apply(BinaryOp op, const APInt &left, const APInt &right) {
  if (isDivision(op) && right.isZero())
    return std::nullopt;
  auto roundedDown = [&] {
    return llvm::APIntOps::RoundingSDiv(left, right, APInt::Rounding::DOWN);
  };
  switch (op) {
  case BinaryOp::Add:
    return left + right;
  case BinaryOp::Subtract:
    return left - right;
  case BinaryOp::Multiply:
    return left * right;
  case BinaryOp::Divide:
    return left.sdiv(right);
  case BinaryOp::Remainder:
    return left.srem(right);
  case BinaryOp::FloorDivide:
    return roundedDown();
  case BinaryOp::Modulo:
    return left - roundedDown() * right;
  default:
    return std::nullopt;
  }
}

std::optional<APInt> fold(const Expr &expr, unsigned bits);

std::optional<APInt> foldChain(const BinaryExpr &last, unsigned bits) {
  auto spine = leftSpine(last);
  std::optional<APInt> value = fold(*spine.front()->left, bits);
  for (const BinaryExpr *link : spine) {
    std::optional<APInt> right = value ? fold(*link->right, bits) : std::nullopt;
    if (!value || !right)
      return std::nullopt;
    value = apply(link->op, *value, *right);
  }
  return value;
}

std::optional<APInt> fold(const Expr &expr, unsigned bits) {
  if (const auto *literal = dyn_cast<IntLiteral>(&expr))
    return APInt(64, literal->value).trunc(bits);
  if (const auto *paren = dyn_cast<ParenExpr>(&expr))
    return fold(*paren->inner, bits);
  if (const auto *binary = dyn_cast<BinaryExpr>(&expr))
    return foldChain(*binary, bits);
  if (const auto *unary = dyn_cast<UnaryExpr>(&expr); unary && unary->op != UnaryOp::Not) {
    std::optional<APInt> operand = fold(*unary->operand, bits);
    if (operand && unary->op == UnaryOp::Negate)
      operand->negate();
    return operand;
  }
  const auto *constant = llvm::dyn_cast_if_present<VarDecl>(namedDecl(&expr));
  if (constant && constant->knownValue)
    return APInt(bits, *constant->knownValue, /*isSigned=*/true);
  return std::nullopt;
}

} // namespace

std::optional<int64_t> foldInteger(const Expr &expr, unsigned bits) {
  std::optional<APInt> value = fold(expr, bits);
  return value ? std::optional(value->getSExtValue()) : std::nullopt;
}

const IntLiteral *plainIntLiteral(const Expr &expr) {
  const Expr *inner = skipParens(&expr);
  if (const auto *unary = dyn_cast<UnaryExpr>(inner); unary && unary->op == UnaryOp::Plus)
    inner = skipParens(unary->operand);
  return dyn_cast<IntLiteral>(inner);
}

} // namespace pins
