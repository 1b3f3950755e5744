// Runs statements.

#include "Smith/Evaluator.h"

#include "Smith/Nodes.h"
#include "Smith/Types.h"

#include <algorithm>
#include <utility>

namespace smith {

/// Evaluating one expression costs 1 unit of fuel. Printing costs more, to keep the output short.
constexpr int64_t FuelPerRun = 400'000;
constexpr int64_t FuelPerLine = 4'000;
constexpr int64_t HeavyWeight = 400;

Evaluator::Evaluator(const Language &language, const Program &program)
    : language_(language), program_(program) {
  for (const Variable &global : program.globals)
    globals_.declare(global, startingValue(global.type));
}

std::string Evaluator::run(const Block &statements) {
  try {
    return runWithFuel(statements, INT64_MAX);
  } catch (const Rejection &) {
    require(false, "does something undefined in its fixed part");
    return "";
  }
}

std::optional<std::string> Evaluator::tryToRun(const Block &statements) {
  std::list<Value> before = globals_.storage;
  try {
    return runWithFuel(statements, FuelPerRun);
  } catch (const Rejection &) {
    std::ranges::move(before, globals_.storage.begin());
    return std::nullopt;
  }
}

std::optional<int64_t> Evaluator::tryToAudit(const Expr &expr, Auditor &auditor, int64_t fuel) {
  auditor_ = &auditor;
  fuel_ = fuel;
  try {
    return integer(expr, globals_);
  } catch (const Rejection &) {
    return std::nullopt;
  } catch (const UndefinedBehaviour &) {
    return std::nullopt;
  }
}

bool Evaluator::isHeavy(const Variable &global) const {
  return weightOf(*globals_.places.at(&global)) > HeavyWeight;
}

std::string Evaluator::runWithFuel(const Block &statements, int64_t fuel) {
  fuel_ = fuel;
  output_.clear();
  heap_.clear();
  execute(statements, globals_);
  return output_;
}

void Evaluator::spend(int64_t fuel) {
  fuel_ -= fuel;
  if (fuel_ < 0)
    throw Rejection();
}

void Evaluator::execute(const Block &block, Frame &frame) {
  for (const Stmt &stmt : block)
    execute(stmt, frame);
}

void Evaluator::execute(const Stmt &stmt, Frame &frame) {
  const Expr &first = stmt.operands[0];
  switch (stmt.kind) {
  case StmtKind::Assign:
    store(first, stmt.operands[1], frame);
    break;
  case StmtKind::If:
    execute(integer(first, frame) ? stmt.body : stmt.otherwise, frame);
    break;
  case StmtKind::While:
    while (integer(first, frame))
      execute(stmt.body, frame);
    break;
  case StmtKind::For:
    executeFor(stmt, frame);
    break;
  case StmtKind::ForEach:
    executeForEach(stmt, frame);
    break;
  case StmtKind::Print:
    print(first, frame);
    break;
  case StmtKind::Delete:
    break; // A block is never used after this, so its reuse cannot be seen.
  case StmtKind::SetByte:
    setByte(first, stmt.operands[1], frame);
    break;
  case StmtKind::Push: {
    Value item = evaluate(stmt.operands[1], frame);
    checkAlive(locate(first, Access::Write, frame)).parts.push_back(std::move(item));
    break;
  }
  }
}

void Evaluator::executeFor(const Stmt &loop, Frame &frame) {
  const Expr &counter = loop.operands[0];
  if (language_.forLoop == ForLoop::OwnVariable) {
    int64_t start = integer(loop.operands[1], frame);
    int64_t bound = integer(loop.operands[2], frame);
    for (int64_t count = start; count < bound; ++count)
      executeWithItem(loop.body, *counter.variable, {.integer = count}, frame);
    return;
  }
  Expr test = binary(counter, Operator::Less, loop.operands[2]);
  Expr next = binary(counter, Operator::Add, loop.operands[3]);
  store(counter, loop.operands[1], frame);
  while (integer(test, frame)) {
    execute(loop.body, frame);
    store(counter, next, frame);
  }
}

/// The loop works on a copy: an array's elements, a stack's items from the top, or a map's keys.
void Evaluator::executeForEach(const Stmt &loop, Frame &frame) {
  Value source = evaluate(loop.operands[0], frame);
  std::vector<Value> items = source.parts;
  if (isStack(typeOf(loop.operands[0])))
    std::ranges::reverse(items);
  for (const Value &entry : source.entries)
    items.push_back(entry.parts[0]);
  for (Value &item : items)
    executeWithItem(loop.body, *loop.item, std::move(item), frame);
}

void Evaluator::executeWithItem(const Block &body, const Variable &item, Value value,
                                Frame &frame) {
  Value *hidden = std::exchange(frame.places[&item], &value);
  execute(body, frame);
  frame.places[&item] = hidden;
}

void Evaluator::print(const Expr &line, Frame &frame) {
  spend(FuelPerLine);
  Value value = evaluate(line, frame);
  output_ += (typeOf(line) == Type::Text ? value.text : std::to_string(value.integer)) + "\n";
}

void Evaluator::store(const Expr &place, const Expr &value, Frame &frame) {
  if (language_.evaluatesValueFirst) {
    Value result = evaluate(value, frame);
    overwrite(locate(place, Access::Write, frame), result);
  } else {
    UnorderedOperands sides(auditor_);
    Value &target = locate(place, Access::Write, frame);
    sides.endOperand();
    Value result = evaluate(value, frame);
    sides.endOperand();
    overwrite(target, result);
  }
}

/// No operand has a side effect, so their order does not matter.
void Evaluator::setByte(const Expr &byte, const Expr &code, Frame &frame) {
  uint64_t bits = static_cast<uint8_t>(integer(code, frame));
  auto index = static_cast<size_t>(integer(byte.operands[1], frame));
  Value &whole = checkAlive(locate(byte.operands[0], Access::Write, frame));
  if (typeOf(byte.operands[0]) == Type::Union) {
    uint64_t others = static_cast<uint64_t>(whole.integer) & ~(uint64_t{0xFF} << (8 * index));
    whole.integer = static_cast<int64_t>(others | bits << (8 * index));
    return;
  }
  require(index < whole.text.size(), "writes past the end of a text");
  if (bits == 0)
    whole.text.resize(index);
  else
    whole.text[index] = static_cast<char>(bits);
}

} // namespace smith
