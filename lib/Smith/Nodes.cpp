#include "Smith/Nodes.h"

#include <utility>

namespace smith {

Expr constant(int64_t value) {
  return {.kind = ExprKind::Constant, .value = value};
}

Expr realConstant(std::string spelling) {
  return {.kind = ExprKind::RealConstant, .text = std::move(spelling)};
}

Expr textConstant(std::string text) {
  return {.kind = ExprKind::TextConstant, .text = std::move(text)};
}

Expr use(const Variable &variable) {
  return {.kind = ExprKind::Variable, .variable = &variable};
}

Expr unary(ExprKind kind, Expr operand) {
  return {.kind = kind, .operands = {std::move(operand)}};
}

Expr binary(Expr left, Operator op, Expr right) {
  return {.kind = ExprKind::Binary, .operands = {std::move(left), std::move(right)}, .op = op};
}

Expr element(Expr array, Expr index) {
  return {.kind = ExprKind::Element, .operands = {std::move(array), std::move(index)}};
}

Expr field(Expr record, const Program &program, size_t position) {
  return {.kind = ExprKind::Field,
          .operands = {std::move(record)},
          .value = static_cast<int64_t>(position),
          .variable = &program.fields[position]};
}

Expr byteOf(Expr whole, Expr index) {
  return {.kind = ExprKind::Byte, .operands = {std::move(whole), std::move(index)}};
}

Expr functionValue(const Function *function) {
  return {.kind = ExprKind::FunctionValue, .callee = function};
}

Expr call(const Function &callee, std::vector<Expr> arguments) {
  return {.kind = ExprKind::Call, .operands = std::move(arguments), .callee = &callee};
}

Expr plus(Expr value, int64_t amount) {
  if (amount == 0)
    return value;
  if (amount < 0)
    return binary(std::move(value), Operator::Subtract, constant(-amount));
  return binary(std::move(value), Operator::Add, constant(amount));
}

Expr reduce(Expr value, int64_t count) {
  Expr maybeNegative = binary(std::move(value), Operator::Remainder, constant(count));
  return binary(plus(std::move(maybeNegative), count), Operator::Remainder, constant(count));
}

Stmt assign(Expr place, Expr value) {
  return {.kind = StmtKind::Assign, .operands = {std::move(place), std::move(value)}};
}

Stmt when(Expr condition, Block body, Block otherwise) {
  return {StmtKind::If, {std::move(condition)}, std::move(body), std::move(otherwise)};
}

void append(Block &block, const Block &more) {
  block.insert(block.end(), more.begin(), more.end());
}

} // namespace smith
