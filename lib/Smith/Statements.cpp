#include "Smith/Statements.h"

#include "Smith/Nodes.h"
#include "Smith/Summaries.h"
#include "Smith/TextbookLoops.h"

namespace smith {

using enum Operator;

Block whileLoop(const Variable &counter, const Expr &start, const Expr &test, int64_t step,
                Block body) {
  body.push_back(assign(use(counter), plus(use(counter), step)));
  return {assign(use(counter), start), {StmtKind::While, {test}, std::move(body)}};
}

/// A loop that declares its own counter cannot use a global, which abba writes as `Data.counter`.
static bool suitsForLoop(ForLoop loop, const Variable &counter, int64_t step) {
  if (loop == ForLoop::OwnVariable)
    return step == 1 && counter.level > 0;
  return loop == ForLoop::AnyStep || (loop == ForLoop::ByOne && step == 1);
}

Stmt addToChecksum(const Context &context, const Expr &value) {
  // `value` is the left operand, as it may change the checksum. An odd factor loses no bits.
  Expr checksum = use(*context.fixtures.checksum);
  return assign(checksum, binary(value, Add, binary(checksum, Multiply, constant(31))));
}

Block addArrayToChecksum(const Context &context, const Expr &array, const Variable &counter) {
  Stmt step = addToChecksum(context, element(array, use(counter)));
  return countUp(context, counter, constant(0), use(*context.fixtures.length), 1, {step});
}

Stmt printChecksum(const Context &context) {
  return {StmtKind::Print, {use(*context.fixtures.checksum)}};
}

Block countUp(const Context &context, const Variable &counter, const Expr &start, const Expr &bound,
              int64_t step, Block body) {
  if (suitsForLoop(context.language.forLoop, counter, step))
    return {{StmtKind::For, {use(counter), start, bound, constant(step)}, std::move(body)}};
  return whileLoop(counter, start, binary(use(counter), Less, bound), step, std::move(body));
}

Block Statements::some(int64_t count, int depth) {
  Block block;
  for (int64_t made = 0; made < count; ++made)
    append(block, any(depth));
  return block;
}

Block Statements::any(int depth) {
  if (depth > 0 && scope_.spareCounters.size() >= TextbookCounters &&
      random_.percent(context_.focus.textbookLoop))
    return textbookLoop(context_, scope_);
  if (random_.percent(context_.valueChance()))
    return {valueStatement(depth)};
  if (random_.percent(context_.focus.conditionStatement))
    return {addToChecksum(context_, unary(ExprKind::ZeroOrOne, expressions_.condition(1)))};
  if (random_.percent(context_.focus.edgeDivision))
    return {addToChecksum(context_, expressions_.edgeDivision())};
  if (depth > 0 && !scope_.spareCounters.empty() && random_.percent(30))
    return random_.percent(12) ? wrappingLoop(depth - 1) : loop(depth - 1);
  if (depth > 0 && random_.percent(20))
    return {branch(depth - 1)};
  std::vector<const Variable *> pointers = scope_.writable(Type::Pointer);
  if (!pointers.empty() && random_.percent(context_.focus.pointerAssignment))
    return {pointSomewhere(*random_.pick(pointers))};
  if (random_.percent(15))
    return {addToChecksum(context_, unary(ExprKind::ZeroOrOne, expressions_.overflowTest()))};
  if (random_.percent(20))
    return {addToChecksum(context_, expressions_.integer(2))};
  return {random_.percent(20) ? assignmentOrderTest() : assignment()};
}

Stmt Statements::assignment() {
  Expr place = expressions_.place(1);
  return assign(place, expressions_.integer(2));
}

/// The assigned value changes the variable that chooses the element.
Stmt Statements::assignmentOrderTest() {
  const Variable &variable = *random_.pick(scope_.writable(Type::Integer));
  Expr place = element(expressions_.array(0), reduce(use(variable), context_.program.arrayLength));
  return assign(place, expressions_.sideEffectOn(variable, 1));
}

Stmt Statements::branch(int depth) {
  Stmt stmt{StmtKind::If, {expressions_.condition(1)}};
  stmt.body = some(random_.between(1, 2), depth);
  stmt.otherwise = some(random_.between(0, 1), depth);
  return stmt;
}

Stmt Statements::pointSomewhere(const Variable &pointer) {
  Scope targets = scope_.outliving(pointer);
  return assign(use(pointer), Expressions(context_, targets).pointer(0));
}

Stmt Statements::callTo(const Callee &callee) {
  Expr value = expressions_.callTo(callee, 1);
  if (random_.percent(50))
    return addToChecksum(context_, summaryOf(context_, value));
  if (Type type = callee.function->resultType; type != Type::Integer)
    return assign(expressions_.valuePlace(type, 1), value);
  // The callee may well change what is read just before the call.
  Expr place = expressions_.place(0);
  return assign(place, binary(expressions_.place(0), Subtract, value));
}

Stmt Statements::recursion() {
  Scope inside = scope_;
  inside.budgetIsPositive = true;
  // The outermost enclosing function is unfinished and never shadowed, so this list is not empty.
  std::vector<Callee> unfinished = scope_.callees;
  std::erase_if(unfinished, [](const Callee &callee) { return callee.isFinished; });

  Stmt stmt{StmtKind::If, {binary(use(*scope_.budget), Greater, constant(0))}};
  Statements statements(context_, inside);
  for (int calls = random_.percent(25) ? 2 : 1; calls > 0; --calls)
    stmt.body.push_back(statements.callTo(random_.pick(unfinished)));
  return stmt;
}

/// Counts, up or down, through the indices of an array or most of them.
Block Statements::loop(int depth) {
  Counter counter{scope_.spareCounters.back(), 0, context_.program.arrayLength - 1};
  counter.low += random_.pick({0, 1, 1});
  counter.high -= random_.pick({0, 1, 1});
  Scope inside = scope_;
  inside.spareCounters.pop_back();
  inside.counters.push_back(counter);
  Block body = loopBody(inside, depth);

  const Variable &variable = *counter.variable;
  Expr low = constant(counter.low);
  Expr bound = constant(counter.high + 1);
  if (random_.percent(80))
    bound = plus(use(*context_.fixtures.length), counter.high + 1 - context_.program.arrayLength);
  Expr high = plus(bound, -1);
  if (random_.percent(15))
    return whileLoop(variable, high, binary(use(variable), GreaterOrEqual, low), -1, body);
  if (random_.percent(15))
    return whileLoop(variable, low, binary(use(variable), LessOrEqual, high), 1, body);
  if (random_.percent(25))
    bound = binary(bound, Subtract, reduce(expressions_.atom(), 4));
  return countUp(context_, variable, low, bound, random_.pick({1, 1, 1, 1, 2, 3}), body);
}

/// A loop that ends only because its counter overflows.
Block Statements::wrappingLoop(int depth) {
  const Variable &counter = *scope_.spareCounters.back();
  Scope inside = scope_;
  inside.spareCounters.pop_back();
  Block body = Statements(context_, inside).some(1, depth);
  body.push_back(addToChecksum(context_, use(counter)));
  Expr start = plus(use(*context_.fixtures.largest), -random_.between(0, 4));
  Expr test = binary(use(counter), Greater, constant(0));
  return whileLoop(counter, start, test, random_.between(1, 2), body);
}

Block Statements::loopBody(const Scope &inside, int depth) {
  Statements statements(context_, inside);
  const Counter &counter = inside.counters.back();
  if (random_.percent(30))
    return statements.some(random_.between(1, 2), depth);
  Block body{random_.percent(40) ? statements.divisionStep(counter)
                                 : statements.arrayStep(counter)};
  if (random_.percent(25))
    body.push_back(statements.arrayStep(counter));
  return body;
}

/// `a[i]`, `a[i - 1]` or `a[i + 1]`, as far as the counter's range allows.
Expr Statements::neighbour(const Counter &counter) {
  int64_t shift = random_.between(-counter.low, context_.program.arrayLength - 1 - counter.high);
  return element(expressions_.array(0), plus(use(*counter.variable), shift));
}

/// A statement that is simple enough to vectorise, unless the arrays turn out to overlap.
Stmt Statements::arrayStep(const Counter &counter) {
  Expr left = neighbour(counter);
  Operator op = random_.pick({Add, Add, Subtract, Multiply});
  Expr right = random_.percent(50) ? neighbour(counter) : expressions_.atom();
  Expr value = binary(left, op, right);
  if (random_.percent(30))
    value = binary(value, Add, use(*counter.variable));
  if (random_.percent(60))
    return assign(neighbour(counter), value);

  Expr total = use(*random_.pick(scope_.writable(Type::Integer)));
  if (random_.percent(70))
    return assign(total, binary(total, Add, value));
  return {StmtKind::If, {binary(value, Greater, total)}, {assign(total, value)}};
}

/// Divides many dividends by a divisor that usually stays the same.
Stmt Statements::divisionStep(const Counter &counter) {
  Expr dividend = neighbour(counter);
  if (random_.percent(40))
    dividend = binary(expressions_.input(), Subtract, use(*counter.variable));
  Operator op = expressions_.divisionOperator();
  Expr value = binary(dividend, op, expressions_.divisor(0));
  if (random_.percent(60))
    return addToChecksum(context_, value);
  return assign(neighbour(counter), binary(value, Add, use(*counter.variable)));
}

} // namespace smith
