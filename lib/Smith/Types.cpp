#include "Smith/Types.h"

#include <algorithm>

namespace smith {

std::optional<Type> innerTypeOf(Type type) {
  switch (type) {
  case Type::Array:
  case Type::Pointer:
  case Type::TableRow:
  case Type::Map:
  case Type::Stack:
    return Type::Integer;
  case Type::Matrix:
  case Type::ArrayPointer:
    return Type::Array;
  case Type::Table:
    return Type::TableRow;
  case Type::Records:
  case Type::RecordPointer:
  case Type::Directory:
  case Type::Pile:
    return Type::Record;
  default:
    return std::nullopt;
  }
}

Type itemTypeOf(Type source) {
  return isMap(source) ? keyTypeOf(source) : innerTypeOf(source).value_or(Type::Integer);
}

static Type pointerTo(Type target) {
  if (target == Type::Array)
    return Type::ArrayPointer;
  return target == Type::Record ? Type::RecordPointer : Type::Pointer;
}

Type typeOf(const Expr &expr) {
  switch (expr.kind) {
  case ExprKind::Variable:
  case ExprKind::Field:
    return expr.variable->type;
  case ExprKind::Element:
  case ExprKind::Dereference:
  case ExprKind::Pop:
    return innerTypeOf(typeOf(expr.operands[0])).value_or(Type::Integer);
  case ExprKind::AddressOf:
    return pointerTo(typeOf(expr.operands[0]));
  case ExprKind::Offset:
    return Type::Pointer;
  case ExprKind::NewArray:
    return Type::ArrayPointer;
  case ExprKind::Negate:
    return typeOf(expr.operands[0]);
  case ExprKind::Binary: {
    bool isCondition = expr.op >= Operator::Equal && expr.op <= Operator::Or;
    return isCondition ? Type::Integer : typeOf(expr.operands[0]);
  }
  case ExprKind::Call:
    return expr.callee->resultType;
  case ExprKind::RealConstant:
  case ExprKind::ToReal:
    return Type::Real;
  case ExprKind::TextConstant:
  case ExprKind::ToText:
    return Type::Text;
  case ExprKind::FunctionValue:
    return Type::Function;
  default:
    return Type::Integer;
  }
}

int64_t lengthOf(Type type, const Program &program) {
  if (type == Type::Array)
    return program.arrayLength;
  if (type == Type::Table || type == Type::TableRow)
    return program.tableSide;
  return type == Type::Matrix || type == Type::Records ? MatrixRows : 0;
}

bool leadsTo(Type whole, Type part, const Program &program) {
  if (whole == part || (whole == Type::Union && part == Type::Integer))
    return true;
  if (whole == Type::Record)
    return std::ranges::any_of(
        program.fields, [&](const Variable &field) { return leadsTo(field.type, part, program); });
  std::optional<Type> inner = innerTypeOf(whole);
  return inner && !isStack(whole) && leadsTo(*inner, part, program);
}

} // namespace smith
