// Works out the values of expressions and calls.

#include "Smith/Evaluator.h"
#include "Smith/Types.h"

#include <cmath>

namespace smith {

Value Evaluator::evaluate(const Expr &expr, Frame &frame) {
  spend(1);
  Value value = evaluateByKind(expr, frame);
  if (auditor_)
    auditor_->noteValue(expr, value.integer);
  return value;
}

Value Evaluator::evaluateByKind(const Expr &expr, Frame &frame) {
  const std::vector<Expr> &operands = expr.operands;
  switch (expr.kind) {
  case ExprKind::Constant:
    return {.integer = expr.value};
  case ExprKind::RealConstant:
    return {.real = std::stod(expr.text)};
  case ExprKind::TextConstant:
    return {.text = expr.text};
  case ExprKind::FunctionValue:
    return {.function = expr.callee};
  case ExprKind::Variable:
  case ExprKind::Element:
  case ExprKind::Field:
  case ExprKind::Word:
  case ExprKind::Dereference: {
    Value &place = checkAlive(locate(expr, Access::Read, frame));
    spend(weightOf(place));
    if (auditor_)
      auditor_->noteRead(place);
    return place;
  }
  case ExprKind::AddressOf:
    return {.target = &locate(operands[0], Access::Write, frame)};
  case ExprKind::NewArray:
    return {.target = &heap_.emplace_back(startingValue(Type::Array))};
  case ExprKind::Offset: {
    Value *start = evaluate(operands[0], frame).target;
    return {.target = start + integer(operands[1], frame)};
  }
  case ExprKind::Binary:
    return evaluateBinary(expr, frame);
  case ExprKind::Byte:
    return evaluateByte(expr, frame);
  case ExprKind::Call:
    return evaluateCall(expr, frame);
  case ExprKind::CallValue:
    return evaluateCallOfValue(expr, frame);
  case ExprKind::AssignThen:
    store(operands[0], operands[1], frame);
    return evaluate(operands[2], frame);
  case ExprKind::Pop: {
    std::vector<Value> &items = checkAlive(locate(operands[0], Access::Write, frame)).parts;
    require(!items.empty(), "pops from an empty stack");
    Value top = std::move(items.back());
    items.pop_back();
    return top;
  }
  default:
    return evaluateUnary(expr, evaluate(operands[0], frame));
  }
}

Value Evaluator::evaluateUnary(const Expr &expr, const Value &operand) const {
  switch (expr.kind) {
  case ExprKind::Negate:
    if (typeOf(expr) == Type::Real)
      return {.real = -operand.real};
    return {.integer = language_.wrap(0 - static_cast<uint64_t>(operand.integer))};
  case ExprKind::Not:
    return {.integer = !operand.integer};
  case ExprKind::Length:
    return {.integer = static_cast<int64_t>(operand.text.size() + operand.parts.size())};
  case ExprKind::ToText:
    if (typeOf(expr.operands[0]) == Type::Real)
      return {.text = formatReal(operand.real)};
    return {.text = std::to_string(operand.integer)};
  case ExprKind::ToReal:
    return {.real = static_cast<double>(operand.integer)};
  case ExprKind::Floor:
    return {.integer = static_cast<int64_t>(std::floor(operand.real))};
  case ExprKind::IsSet:
    return {.integer = operand.function != nullptr};
  default: // A truth value is 0 or 1 already.
    return operand;
  }
}

Value Evaluator::evaluateBinary(const Expr &expr, Frame &frame) {
  UnorderedOperands operands(auditor_);
  Value left = evaluate(expr.operands[0], frame);
  operands.endOperand();
  bool isDecided =
      (expr.op == Operator::And && !left.integer) || (expr.op == Operator::Or && left.integer);
  if (isDecided && language_.hasShortCircuit)
    return left;
  size_t writesBefore = auditor_ ? auditor_->writeCount() : 0;
  Value right = evaluate(expr.operands[1], frame);
  operands.endOperand();
  if (auditor_) {
    auditor_->checkArithmetic(left.integer, expr.op, right.integer);
    require(!isDecided || auditor_->writeCount() == writesBefore,
            "depends on whether a needless operand is evaluated");
  }
  // Comparing a pointer to a dead map entry is undefined, as its memory may have been reused.
  for (Value *target : {left.target, right.target})
    if (target)
      checkAlive(*target);
  return apply(language_, typeOf(expr.operands[0]), left, expr.op, right);
}

/// As with an array element, the byte is read only after all subscripts have been evaluated.
Value Evaluator::evaluateByte(const Expr &expr, Frame &frame) {
  const Expr &place = expr.operands[0];
  size_t index = 0;
  const Value &whole = checkAlive(locate(place, Access::Read, frame, [&] {
    index = static_cast<size_t>(integer(expr.operands[1], frame));
  }));
  if (typeOf(place) == Type::Union)
    return {.integer = static_cast<uint8_t>(static_cast<uint64_t>(whole.integer) >> (8 * index))};
  // The index was reduced modulo a length, but after side effects that may be another text's.
  if (index > whole.text.size())
    throw Rejection();
  return {.integer = static_cast<uint8_t>(whole.text[index])};
}

/// The nearest activation of the callee's parent, found by following static or dynamic links.
const Evaluator::Frame *Evaluator::findActivation(const Function &callee, const Frame &caller,
                                                  const Frame *Frame::*link) const {
  if (!callee.parent || callee.isDetached)
    return &globals_;
  const Frame *frame = &caller;
  while (frame && frame->function != callee.parent)
    frame = frame->*link;
  require(frame != nullptr, "calls a function whose parent has returned");
  return frame;
}

Value Evaluator::evaluateCall(const Expr &expr, Frame &caller) {
  const Function &callee = *expr.callee;
  Frame frame{&callee, findActivation(callee, caller, &Frame::outer), &caller};
  auto argument = expr.operands.begin();
  UnorderedOperands arguments(auditor_);
  for (const Variable &parameter : callee.parameters) {
    if (parameter.isReference())
      frame.places[&parameter] = &locate(*argument, Access::Write, caller);
    else
      frame.declare(parameter, evaluate(*argument, caller));
    arguments.endOperand();
    ++argument;
  }
  return auditor_ ? enterAudited(frame) : enter(frame);
}

/// A function value sees the latest activation of its parent, whichever one made the value.
Value Evaluator::evaluateCallOfValue(const Expr &expr, Frame &caller) {
  const Function *callee = evaluate(expr.operands[0], caller).function;
  require(callee != nullptr, "calls a null function value");
  Frame frame{callee, findActivation(*callee, caller, &Frame::caller), &caller};
  frame.declare(callee->parameters.front(), evaluate(expr.operands[1], caller));
  return enter(frame);
}

Value Evaluator::enter(Frame &frame) {
  for (const Variable &local : frame.function->locals)
    frame.declare(local, startingValue(local.type));
  execute(frame.function->body, frame);
  return evaluate(frame.function->result, frame);
}

Value Evaluator::enterAudited(Frame &frame) {
  auditor_->enterCall();
  for (const Value &parameter : frame.storage)
    auditor_->noteWrite(parameter);
  Value result = enter(frame);
  retire(frame);
  auditor_->leaveCall();
  return result;
}

} // namespace smith
