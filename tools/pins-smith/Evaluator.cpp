#include "Evaluator.h"

#include <stdexcept>

namespace smith {
namespace {

/// Evaluating one expression costs 1. Printing is dear, to keep the output short.
constexpr int64_t FuelPerRun = 400'000;
constexpr int64_t FuelPerLine = 4'000;

struct OutOfFuel {};

/// The generator is meant to avoid everything undefined, so a failure here is a bug in it.
void require(bool isDefined, const char *otherwise) {
  if (!isDefined)
    throw std::logic_error(std::string("internal error: the program ") + otherwise);
}

} // namespace

Evaluator::Evaluator(const Language &language, const Program &program)
    : language_(language), arrayLength_(program.arrayLength) {
  for (const Variable &global : program.globals)
    globals_.addresses[&global] = allocate(global.type);
}

std::optional<std::string> Evaluator::run(const Block &statements) {
  std::vector<int64_t> before = memory_;
  fuel_ = FuelPerRun;
  output_.clear();
  try {
    execute(statements, globals_);
  } catch (const OutOfFuel &) {
    memory_ = before;
    return std::nullopt;
  }
  // No global is a pointer, so the frames and heap blocks of this run are out of reach.
  memory_.resize(before.size());
  return output_;
}

void Evaluator::spend(int64_t fuel) {
  fuel_ -= fuel;
  if (fuel_ < 0)
    throw OutOfFuel();
}

int64_t Evaluator::cellsOf(Type type) const {
  if (type == Type::Matrix)
    return MatrixRows * arrayLength_;
  return type == Type::Array ? arrayLength_ : 1;
}

Evaluator::Address Evaluator::allocate(Type type) {
  auto start = static_cast<Address>(memory_.size());
  memory_.resize(start + cellsOf(type));
  return start;
}

void Evaluator::execute(const Block &block, const Frame &frame) {
  for (const Stmt &stmt : block)
    execute(stmt, frame);
}

void Evaluator::execute(const Stmt &stmt, const Frame &frame) {
  const Expr &first = stmt.operands[0];
  switch (stmt.kind) {
  case StmtKind::Assign:
    store(first, stmt.operands[1], frame);
    break;
  case StmtKind::If:
    execute(evaluate(first, frame) ? stmt.body : stmt.otherwise, frame);
    break;
  case StmtKind::While:
    while (evaluate(first, frame))
      execute(stmt.body, frame);
    break;
  case StmtKind::For:
    executeFor(stmt, frame);
    break;
  case StmtKind::Print:
    spend(FuelPerLine);
    output_ += std::to_string(evaluate(first, frame)) + "\n";
    break;
  case StmtKind::Delete:
    break; // A block is never used after this, so its reuse cannot be seen.
  }
}

void Evaluator::executeFor(const Stmt &loop, const Frame &frame) {
  const Expr &counter = loop.operands[0];
  Expr test{ExprKind::Binary, {counter, loop.operands[2]}, Operator::Less};
  Expr next{ExprKind::Binary, {counter, loop.operands[3]}, Operator::Add};
  store(counter, loop.operands[1], frame);
  while (evaluate(test, frame)) {
    execute(loop.body, frame);
    store(counter, next, frame);
  }
}

void Evaluator::store(const Expr &place, const Expr &value, const Frame &frame) {
  Address address = locate(place, frame);
  int64_t result = evaluate(value, frame);
  memory_.at(address) = result;
}

Evaluator::Address Evaluator::locate(const Expr &place, const Frame &frame) {
  if (place.kind == ExprKind::Element)
    return locateElement(place, frame);
  if (place.kind == ExprKind::Dereference)
    return evaluate(place.operands[0], frame);
  const Frame *owner = &frame;
  while (!owner->addresses.contains(place.variable))
    owner = owner->outer;
  return owner->addresses.at(place.variable);
}

Evaluator::Address Evaluator::locateElement(const Expr &place, const Frame &frame) {
  const Expr &array = place.operands[0];
  bool isRow = array.kind == ExprKind::Variable && array.variable->type == Type::Matrix;
  Address start = locate(array, frame);
  int64_t index = evaluate(place.operands[1], frame);
  require(index >= 0 && index < (isRow ? MatrixRows : arrayLength_), "indexes out of range");
  return start + index * (isRow ? arrayLength_ : 1);
}

int64_t Evaluator::evaluate(const Expr &expr, const Frame &frame) {
  spend(1);
  const std::vector<Expr> &operands = expr.operands;
  switch (expr.kind) {
  case ExprKind::Constant:
    return expr.value;
  case ExprKind::Variable:
  case ExprKind::Element:
  case ExprKind::Dereference:
    return memory_.at(locate(expr, frame));
  case ExprKind::AddressOf:
    return locate(operands[0], frame);
  case ExprKind::NewArray:
    return allocate(Type::Array);
  case ExprKind::Negate:
    return apply(0, Operator::Subtract, evaluate(operands[0], frame));
  case ExprKind::Not:
    return !evaluate(operands[0], frame);
  case ExprKind::ZeroOrOne:
    return evaluate(operands[0], frame);
  case ExprKind::Offset:
  case ExprKind::Binary: {
    int64_t left = evaluate(operands[0], frame);
    int64_t right = evaluate(operands[1], frame);
    return expr.kind == ExprKind::Offset ? left + right : apply(left, expr.op, right);
  }
  case ExprKind::Call:
    return evaluateCall(expr, frame);
  case ExprKind::AssignThen:
    store(operands[0], operands[1], frame);
    return evaluate(operands[2], frame);
  }
  return 0;
}

int64_t Evaluator::evaluateCall(const Expr &expr, const Frame &caller) {
  const Function &callee = *expr.callee;
  Frame frame{.function = &callee, .outer = &caller};
  while (frame.outer->function != callee.parent)
    frame.outer = frame.outer->outer;

  auto argument = expr.operands.begin();
  for (const Variable &parameter : callee.parameters) {
    int64_t value = evaluate(*argument++, caller);
    frame.addresses[&parameter] = allocate(parameter.type);
    memory_.back() = value;
  }
  for (const Variable &local : callee.locals)
    frame.addresses[&local] = allocate(local.type);

  execute(callee.body, frame);
  return evaluate(callee.result, frame);
}

int64_t Evaluator::apply(int64_t left, Operator op, int64_t right) const {
  // In C++ only unsigned arithmetic wraps, and dividing the smallest integer by -1 may trap.
  auto leftBits = static_cast<uint64_t>(left);
  auto rightBits = static_cast<uint64_t>(right);
  switch (op) {
  case Operator::Add:
    return language_.wrap(leftBits + rightBits);
  case Operator::Subtract:
    return language_.wrap(leftBits - rightBits);
  case Operator::Multiply:
    return language_.wrap(leftBits * rightBits);
  case Operator::Divide:
    require(right != 0, "divides by zero");
    return right == -1 ? language_.wrap(0 - leftBits) : left / right;
  case Operator::Remainder:
    require(right != 0, "divides by zero");
    return right == -1 ? 0 : left % right;
  case Operator::Equal:
    return left == right;
  case Operator::NotEqual:
    return left != right;
  case Operator::Less:
    return left < right;
  case Operator::LessOrEqual:
    return left <= right;
  case Operator::Greater:
    return left > right;
  case Operator::GreaterOrEqual:
    return left >= right;
  case Operator::And:
    return left && right;
  case Operator::Or:
    return left || right;
  }
  return 0;
}

} // namespace smith
