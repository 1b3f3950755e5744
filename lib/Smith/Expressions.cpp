#include "Smith/Expressions.h"

#include "Smith/Nodes.h"

namespace smith {

using enum Operator;

/// The budget for a call of a recurrence (`Callee::isRecurrence`) is less than this.
constexpr int64_t RecurrenceLimit = 9;

int64_t interestingNumber(Context &context) {
  Random &random = context.random;
  const Language &language = context.language;
  uint64_t bits = 0;
  switch (random.between(0, 5)) {
  case 0: // The addition wraps round to the smallest integers.
    bits = static_cast<uint64_t>(language.largest()) + random.between(-1, 2);
    break;
  case 1:
    bits = uint64_t{1} << random.between(1, language.integerBits - 1);
    bits += random.between(-1, 1);
    break;
  case 2:
    bits = random.bits();
    bits >>= random.between(64 - language.integerBits, 60);
    break;
  case 3:
    bits = random.between(1, 3);
    break;
  default:
    bits = random.between(2, 100);
  }
  int64_t number = language.wrap(random.percent(35) ? 0 - bits : bits);
  return number == 0 ? -1 : number;
}

Operator Expressions::wrappingOperator() {
  return random_.pick({Add, Add, Subtract, Subtract, Multiply});
}

Operator Expressions::divisionOperator() {
  if (context_.language.hasFloorDivision)
    return random_.pick({Divide, FloorDivide, Remainder});
  return random_.pick({Divide, Remainder});
}

Operator Expressions::orderingOperator() {
  return random_.pick({Less, LessOrEqual, Greater, GreaterOrEqual});
}

Expr Expressions::input() {
  return use(*random_.pick(context_.fixtures.inputs));
}

Expr Expressions::atom() {
  if (random_.percent(20))
    return constant(random_.percent(10) ? 0 : interestingNumber(context_));
  if (random_.percent(20))
    return input();
  return use(*random_.pick(scope_.readable(Type::Integer)));
}

Expr Expressions::integer(int depth) {
  if (depth <= 0)
    return random_.percent(25) ? place(0) : atom();
  if (random_.percent(context_.valueChance() / 2))
    return integerFromValue(depth - 1);
  switch (random_.between(0, 11)) {
  case 0:
    return place(depth - 1);
  case 1:
    return unary(ExprKind::Negate, integer(depth - 1));
  case 2:
    return unary(ExprKind::ZeroOrOne, condition(depth - 1));
  case 3:
    return call(*context_.fixtures.trace, {integer(depth - 1)});
  case 4:
    return evaluationOrderTest(depth - 1);
  case 5:
  case 6:
    return anyCall(depth - 1);
  case 7:
    return division(depth - 1);
  default:
    return arithmetic(depth - 1);
  }
}

Expr Expressions::arithmetic(int depth) {
  Expr left = integer(depth);
  Operator op = wrappingOperator();
  return binary(left, op, integer(depth));
}

Expr Expressions::division(int depth) {
  Expr left = integer(depth);
  Operator op = divisionOperator();
  return binary(left, op, divisor(depth));
}

Expr Expressions::divisor(int depth) {
  if (random_.percent(25))
    return constant(interestingNumber(context_));
  if (random_.percent(65))
    return input();
  // `2 * x + 1` is odd even if it wraps, so it is never zero.
  return plus(binary(integer(depth), Multiply, constant(2)), 1);
}

Expr Expressions::edgeDivision() {
  const Fixtures &fixtures = context_.fixtures;
  Expr dividend = random_.percent(60) ? use(*fixtures.smallest) : atom();
  Operator op = divisionOperator();
  if (random_.percent(40))
    return binary(dividend, op, divisor(0));
  return binary(dividend, op, random_.percent(75) ? use(*fixtures.minusOne) : constant(-1));
}

Expr Expressions::condition(int depth) {
  if (context_.language.comparesTexts && random_.percent(context_.valueChance()))
    return valueComparison(depth);
  if (random_.percent(25))
    return overflowTest();
  if (depth > 0 && random_.percent(context_.focus.negation))
    return unary(ExprKind::Not, condition(depth - 1));
  if (depth > 0 && random_.percent(context_.focus.logicalOperator)) {
    Expr left = condition(depth - 1);
    Operator op = random_.pick({And, Or});
    return binary(left, op, condition(depth));
  }
  if (context_.language.hasPointers && random_.percent(5)) {
    Expr left = pointer(0);
    return binary(left, Equal, pointer(0));
  }
  Expr left = integer(depth);
  Operator op = random_.percent(25) ? random_.pick({Equal, NotEqual}) : orderingOperator();
  return binary(left, op, integer(depth));
}

Expr Expressions::overflowTest() {
  Expr value = random_.percent(60) ? input() : atom();
  Operator comparison = orderingOperator();
  switch (random_.between(0, 5)) {
  case 0: { // (x * 4) / 4 == x
    Expr factor = constant(random_.between(2, 8));
    return binary(binary(binary(value, Multiply, factor), Divide, factor), Equal, value);
  }
  case 1: // -x < 0
    return binary(unary(ExprKind::Negate, value), comparison, constant(0));
  case 2: { // x - y < x
    Operator op = random_.pick({Add, Subtract});
    return binary(binary(value, op, input()), comparison, value);
  }
  default: // x + 1 > x
    return binary(plus(value, random_.pick({1, 1, -1, -1, 3, -3})), comparison, value);
  }
}

/// Reads a variable in one operand and changes it in the other.
Expr Expressions::evaluationOrderTest(int depth) {
  const Variable &variable = *random_.pick(scope_.writable(Type::Integer));
  Expr change = sideEffectOn(variable, depth);
  Operator op = wrappingOperator();
  if (random_.percent(70))
    return binary(use(variable), op, change);
  return binary(change, op, use(variable));
}

Expr Expressions::sideEffectOn(const Variable &variable, int depth) {
  const Function *bump = context_.fixtures.bump;
  if (!context_.language.hasAssignmentInExpressions || (bump && random_.percent(25)))
    return call(*bump, {unary(ExprKind::AddressOf, use(variable))});
  Expr stored = integer(depth);
  Expr result = integer(0);
  return {.kind = ExprKind::AssignThen, .operands = {use(variable), stored, result}};
}

Expr Expressions::anyCall(int depth) {
  std::vector<Callee> callees = scope_.callable(Type::Integer);
  // Calls in loops multiply the running time, so keep them rare.
  if (callees.empty() || (!scope_.counters.empty() && random_.percent(70)))
    return call(*context_.fixtures.trace, {integer(depth)});
  return callTo(random_.pick(callees), depth);
}

Expr Expressions::callTo(const Callee &callee, int depth) {
  std::vector<Expr> arguments;
  for (const Variable &parameter : callee.function->parameters) {
    if (!arguments.empty())
      arguments.push_back(parameter.isReference() ? reference(parameter, arguments, depth)
                                                  : argument(parameter.type, depth));
    else if (callee.isRecurrence && callee.isFinished)
      arguments.push_back(reduce(integer(0), RecurrenceLimit));
    else
      arguments.push_back(plus(use(*scope_.budget), callee.isFinished ? 0 : -1));
  }
  return call(*callee.function, arguments);
}

Expr Expressions::argument(Type type, int depth) {
  if (type == Type::Pointer)
    return pointer(depth);
  if (type == Type::ArrayPointer)
    return unary(ExprKind::AddressOf, array(depth));
  if (type == Type::RecordPointer)
    return unary(ExprKind::AddressOf, valuePlace(Type::Record, depth));
  if (type != Type::Integer)
    return value(type, depth);
  if (depth > 0 && random_.percent(50))
    return call(*context_.fixtures.trace, {integer(0)});
  return integer(depth);
}

Expr Expressions::index(int64_t count, int depth) {
  if (!scope_.counters.empty() && random_.percent(75)) {
    Counter counter = random_.pick(scope_.counters);
    int64_t shift = random_.between(-1, 1);
    if (counter.low + shift >= 0 && counter.high + shift < count)
      return plus(use(*counter.variable), shift);
  }
  if (random_.percent(depth > 0 ? 30 : 80))
    return constant(random_.between(0, count - 1));
  return reduce(depth > 0 ? integer(depth) : atom(), count);
}

Expr Expressions::array(int depth) {
  if (random_.percent(context_.valueChance()))
    return valuePlace(Type::Array, depth);
  std::vector<const Variable *> choices = scope_.readable(Type::Array);
  for (Type type : {Type::Matrix, Type::ArrayPointer})
    for (const Variable *variable : scope_.readable(type))
      choices.push_back(variable);

  const Variable &chosen = *random_.pick(choices);
  if (chosen.type == Type::Matrix)
    return element(use(chosen), index(MatrixRows, depth));
  if (chosen.type == Type::ArrayPointer)
    return unary(ExprKind::Dereference, use(chosen));
  return use(chosen);
}

Expr Expressions::place(int depth) {
  if (random_.percent(context_.valueChance()))
    return valuePlace(Type::Integer, depth);
  std::vector<const Variable *> pointers = scope_.readable(Type::Pointer);
  if (!pointers.empty() && random_.percent(context_.focus.pointerAsPlace))
    return unary(ExprKind::Dereference, use(*random_.pick(pointers)));
  if (context_.language.hasPointerArithmetic && random_.percent(8))
    return unary(ExprKind::Dereference, offsetPointer(depth));
  if (random_.percent(context_.focus.variableAsPlace))
    return use(*random_.pick(scope_.writable(Type::Integer)));
  Expr chosen = array(depth);
  return element(chosen, index(context_.program.arrayLength, depth));
}

Expr Expressions::pointer(int depth) {
  Expr target = place(depth);
  if (target.kind == ExprKind::Dereference)
    return target.operands[0];
  return unary(ExprKind::AddressOf, target);
}

/// Starts at one element of an array and moves, forwards or backwards, to another.
Expr Expressions::offsetPointer(int depth) {
  int64_t start = random_.percent(50) ? 0 : random_.between(0, context_.program.arrayLength - 1);
  Expr base = unary(ExprKind::AddressOf, element(array(depth), constant(start)));
  Expr distance = plus(index(context_.program.arrayLength, depth), -start);
  return {.kind = ExprKind::Offset, .operands = {base, distance}};
}

} // namespace smith
