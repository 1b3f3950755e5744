// Literals, operators and casts.

#include "Basic/Text.h"
#include "Sema/Checker.h"
#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

#include <cmath>

namespace pins {

void Checker::checkIntegerRange(IntLiteral &literal, bool isNegated) {
  typed(literal, intType());
  auto largest = static_cast<uint64_t>(llvm::maxIntN(static_cast<int64_t>(8 * intType()->size)));
  if (literal.value <= largest + (isNegated ? 1 : 0))
    return;
  diagnostics_.report(Diag::ConstantOutOfRange, literal.span, describe(intType()))
      .help("the values go from -" + llvm::Twine(largest + 1) + " to " + llvm::Twine(largest));
  failed(literal);
}

Expr *Checker::checkIntLiteral(IntLiteral &node) {
  checkIntegerRange(node, /*isNegated=*/&node == negatedLiteral_);
  return &node;
}

Expr *Checker::checkRealLiteral(RealLiteral &node) {
  const Type *real = primitive(TypeKind::Real);
  if (std::isinf(node.value))
    diagnostics_.report(Diag::ConstantOutOfRange, node.span, describe(real));
  return typed(node, real);
}

Expr *Checker::checkCharLiteral(CharLiteral &node) {
  return typed(node, primitive(TypeKind::Char));
}

Expr *Checker::checkBoolLiteral(BoolLiteral &node) {
  return typed(node, primitive(TypeKind::Bool));
}

Expr *Checker::checkStringLiteral(StringLiteral &node) {
  const Type *string = primitive(TypeKind::String);
  return typed(node, string ? string : primitive(TypeKind::Text));
}

Expr *Checker::checkNilLiteral(NilLiteral &node) {
  return typed(node, pointerTo(voidType()));
}

Expr *Checker::checkVoidLiteral(VoidLiteral &node) {
  return typed(node, voidType());
}

Expr *Checker::checkParenExpr(ParenExpr &node) {
  check(node.inner);
  return typed(node, node.inner->type, node.inner->isAddressable);
}

Diagnostic &Checker::reportBadOperand(Span operatorSpan, const Expr &operand,
                                      const TypeKinds &allowed) {
  Diagnostic &error = diagnostics_.report(Diag::BadOperand, operand.span,
                                          quoted(llvm::StringRef(sourceOf(operatorSpan)).rtrim()),
                                          describe(operand.type));
  noteDeclaration(error, operand);
  explainBadOperand(error, operand, allowed);
  return error;
}

void Checker::explainBadOperand(Diagnostic &error, const Expr &operand, const TypeKinds &allowed) {
  for (TypeKind kind : {TypeKind::Int, TypeKind::Bool, TypeKind::Text})
    if (primitive(kind) && allowed.contains(primitive(kind)))
      return explainOperand(error, operand, primitive(kind));
}

bool Checker::checkOperandKinds(const BinaryExpr &node) {
  TypeKinds allowed = operandsOf(node.op);
  bool isLeftBad = !allowed.contains(node.left->type);
  bool isRightBad = !allowed.contains(node.right->type);
  if (!isLeftBad && !isRightBad)
    return true;
  Diagnostic &error =
      reportBadOperand(node.operatorSpan, isLeftBad ? *node.left : *node.right, allowed);

  // Two bad operands get one error, so its fix must edit both.
  if (isLeftBad && isRightBad && !error.fixes.empty()) {
    Diagnostic other;
    explainBadOperand(other, *node.right, allowed);
    if (!other.fixes.empty())
      llvm::append_range(error.fixes.front().edits, other.fixes.front().edits);
  }
  return false;
}

Expr *Checker::checkUnaryExpr(UnaryExpr &node) {
  // Find the literal directly after the sign, for `negatedLiteral_`. A `where` clause after the
  // literal wraps it in a ScopeExpr, so look inside those.
  const Expr *operand = node.operand;
  while (const auto *scope = llvm::dyn_cast<ScopeExpr>(operand)) {
    if (scope->body->span.begin != scope->span.begin)
      break;
    operand = scope->body;
  }
  llvm::SaveAndRestore negated(negatedLiteral_, node.op == UnaryOp::Negate ? operand : nullptr);
  check(node.operand);
  return checkUnaryOperator(node);
}

Expr *Checker::checkUnaryOperator(UnaryExpr &node) {
  TypeKinds allowed = node.op == UnaryOp::Not ? TypeKinds{rules_.truth} : rules_.arithmetic;
  if (allowed.contains(node.operand->type))
    return typed(node, node.operand->type);
  Diagnostic &error =
      reportBadOperand({node.span.begin, node.operand->span.begin}, *node.operand, allowed);
  // `!n` and `!p` can only mean a comparison with zero.
  if (node.op == UnaryOp::Not && !error.fixes.empty() && rules_.truth == TypeKind::Bool)
    error.fixes.front().isGuess = node.operand->type->is(TypeKind::Char);
  return failed(node);
}

Expr *Checker::checkBinaryExpr(BinaryExpr &node) {
  auto spine = leftSpine(node);
  check(spine.front()->left);
  for (BinaryExpr *link : spine) {
    check(link->right);
    checkOperator(*link);
  }
  return &node;
}

TypeKinds Checker::operandsOf(BinaryOp op) const {
  if (isLogical(op))
    return {rules_.truth};
  return isComparison(op) ? rules_.comparable : rules_.arithmetic;
}

const Type *Checker::commonType(BinaryExpr &node) {
  if (converts(node.right, node.left->type))
    return node.left->type;
  return converts(node.left, node.right->type) ? node.right->type : nullptr;
}

/// Both operands are already checked.
Expr *Checker::checkOperator(BinaryExpr &node) {
  if (!checkOperandKinds(node) || node.left->type->isError() || node.right->type->isError())
    return failed(node);

  const Type *type = node.left->type == node.right->type ? node.left->type : commonType(node);
  if (!type) {
    std::string left = describe(node.left->type);
    std::string right = describe(node.right->type);
    Diagnostic &error = diagnostics_.report(Diag::OperandMismatch, node.operatorSpan,
                                            quoted(sourceOf(node.operatorSpan)), left, right);
    error.note(node.left->span, "the left operand has type " + left)
        .note(node.right->span, "the right operand has type " + right);
    // It is the whole number that must change to meet a real, and the constant to meet a variable.
    bool blamesLeft = node.left->type->is(TypeKind::Int) &&
                      (node.right->type->is(TypeKind::Real) ||
                       (llvm::isa<IntLiteral>(node.left) && !llvm::isa<IntLiteral>(node.right)));
    explainMismatch(error, blamesLeft ? *node.left : *node.right,
                    (blamesLeft ? node.right : node.left)->type);
    return failed(node);
  }

  if (isDivision(node.op) && !isInArrayLength_ && foldInteger(*node.right) == 0)
    diagnostics_.report(Diag::DivisionByZero, node.operatorSpan)
        .help("the program stops with an error if it gets here");
  return typed(node, isComparison(node.op) ? truthType() : type);
}

Expr *Checker::checkCastExpr(CastExpr &node) {
  const Type *from = check(node.operand);
  const Type *to = resolveType(*node.target);
  if (rules_.castable.contains(from) && rules_.castable.contains(to))
    return typed(node, to);
  Diagnostic &error = diagnostics_.report(Diag::BadCast, node.span, describe(from), describe(to));
  explainNotAllowed(error, rules_.castable.contains(from) ? to : from);
  return failed(node);
}

Expr *Checker::checkSizeOfExpr(SizeOfExpr &node) {
  const Type *type = resolveType(*node.operand);
  requireKind(rules_.variables, type, node.operand->span, "the operand of 'sizeof'");
  return typed(node, intType());
}

} // namespace pins
