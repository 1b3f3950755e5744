// Kernels that compute.

#include "Smith/Kernels/Kernel.h"

namespace smith {

using enum Operator;

/// The test may change its outcome anywhere, or never.
Block Kernel::testOnCounter() {
  chooseStretch(3, 200);
  Expr inside = unknown(first_ + random_.between(-1, count_));
  Expr bound = random_.pick(
      {inside, inside, inside, use(*context_.fixtures.largest), use(*context_.fixtures.smallest)});
  Expr test = random_.percent(50) ? binary(j_, ordering(), k_) : binary(k_, ordering(), j_);
  Block otherwise{assign(b(j_), binary(a(plus(j_, -1)), Add, t_)), assign(t_, binary(t_, Add, j_))};
  Block block{assign(k_, bound)};
  append(block, sweep(1, {when(test, {assign(a(j_), binary(a(j_), Subtract, b(plus(j_, 1))))},
                               random_.percent(70) ? otherwise : Block{})}));
  return block;
}

/// The distance to the neighbour is unknown, and the arrays may be one. The loop may also read one
/// fixed element, which it overwrites on its way.
Block Kernel::stencil() {
  constexpr int64_t Margin = 9;
  chooseStretch(2 * Margin + 1, 300);
  Expr neighbour = b(binary(j_, Add, k_));
  Expr other = random_.percent(50) ? b(plus(j_, -1)) : a(u_);
  Expr value = binary(neighbour, random_.pick({Add, Subtract, Multiply}), other);
  Stmt step = random_.pick({assign(a(j_), value), assign(a(j_), neighbour),
                            assign(t_, binary(t_, Add, value)),
                            when(binary(value, ordering(), a(j_)), {assign(a(j_), value)}),
                            assign(a(j_), unary(ExprKind::ZeroOrOne, binary(value, Less, a(j_))))});
  Block block{assign(k_, unknown(random_.between(-Margin, Margin)))};
  block.push_back(assign(u_, unknown(first_ + random_.between(0, count_ - 1))));
  append(block, sweep(Margin, {step}));
  return block;
}

/// Visits the few places around each element, where those lie within the stretch.
Block Kernel::neighbours() {
  chooseStretch(1, 100);
  int64_t reach = random_.between(1, 3);
  Expr isInside = binary(binary(k_, GreaterOrEqual, low_), And, binary(k_, Less, high_));
  Stmt visit = when(
      isInside, {when(binary(b(k_), ordering(), a(j_)), {assign(a(j_), binary(a(j_), Add, k_))})});
  return sweep(0, whileLoop(*k_.variable, plus(j_, -reach),
                            binary(k_, LessOrEqual, plus(j_, reach)), 1, {visit}));
}

/// The product of a vector and a matrix. `a` holds the matrix, row after row. The vector and the
/// result are in `b`, so they overlap with each other or with the matrix now and then.
Block Kernel::columnSums() {
  chooseStretch(40, 1500);
  int64_t rows = random_.between(2, 5);
  int64_t columns = count_ / (rows + 1);
  Expr width = random_.percent(50) ? constant(columns) : unknown(columns);
  Expr cell = a(binary(binary(low_, Add, binary(k_, Multiply, width)), Add, j_));
  Expr result = b(binary(random_.percent(75) ? plus(high_, -columns) : plus(low_, 1), Add, j_));
  Expr sum = random_.percent(50) ? result : t_;
  Expr term = binary(cell, random_.pick({Multiply, Multiply, Subtract}), b(binary(low_, Add, k_)));

  Block column;
  if (sum.kind == ExprKind::Variable || random_.percent(50))
    column.push_back(assign(sum, random_.pick({constant(0), j_, result})));
  append(column, count(k_, constant(0), unknown(rows), {assign(sum, binary(sum, Add, term))}));
  column.push_back(assign(result, binary(sum, Remainder, constant(1009))));
  return count(j_, constant(0), unknown(columns), column);
}

/// Each iteration waits for a division in the one before.
Block Kernel::carry() {
  chooseStretch(1, 200);
  Expr divisor =
      constant(random_.pick({2, 3, 7, 10, 1024, 1'000'003, 2'097'151, 2'097'153, 1'000'000'007}));
  if (random_.percent(25))
    divisor = use(*random_.pick(context_.fixtures.inputs));
  Expr hash = binary(binary(t_, Multiply, constant(31)), Add, a(j_));
  Block digits{assign(u_, binary(binary(a(j_), Multiply, k_), Add, t_)),
               assign(a(j_), binary(u_, Remainder, divisor)),
               assign(t_, binary(u_, Divide, divisor))};
  Block block{assign(k_, key()), assign(t_, key())};
  append(
      block,
      sweep(0, random_.percent(60) ? digits : Block{assign(t_, binary(hash, Remainder, divisor))}));
  return block;
}

/// The right operand may have an effect, and then must not be skipped.
Block Kernel::costlyOperand() {
  chooseStretch(1, 200);
  Expr operand = binary(b(j_), Divide, constant(random_.between(3, 9)));
  if (random_.percent(30))
    operand = call(*context_.fixtures.trace, {operand});
  Expr right = binary(binary(operand, Remainder, constant(3)), Equal, constant(1));
  Expr left = binary(a(j_), ordering(), k_);
  Expr test = binary(left, random_.pick({And, Or}), right);
  Block block{assign(k_, key())};
  append(block, sweep(0, {when(test, {report(j_)}, {assign(a(j_), b(j_))})}));
  return block;
}

/// A function like that of the binomial coefficients. It reads a global array, which changes
/// between its outermost calls, and it may write to the checksum.
Block Kernel::repeatedRecursion() {
  chooseStretch(16, 40);
  Function &paths = *program_.functions.emplace(std::prev(program_.functions.end()));
  paths.name = function_.name + "paths";
  auto parameter = [&](const char *name) {
    return use(paths.parameters.emplace_back(Variable{name, Type::Integer, 1}));
  };
  Expr across = parameter("across");
  Expr down = parameter("down");
  Expr weight = parameter("weight");
  Expr weights = addGlobalArray("weights");
  paths.result = use(paths.locals.emplace_back(Variable{"total", Type::Integer, 1}));

  Expr left = call(paths, {plus(across, -1), down, weight});
  Expr up = call(paths, {across, plus(down, -1), random_.percent(70) ? weight : plus(weight, 1)});
  Expr own = binary(element(weights, binary(across, Add, down)), Multiply, weight);
  if (random_.percent(15))
    own = call(*context_.fixtures.trace, {own});
  Expr isEdge = binary(binary(across, Equal, constant(0)), Or, binary(down, Equal, constant(0)));
  Expr both = binary(left, random_.pick({Add, Add, Subtract}), up);
  paths.body = {
      when(isEdge, {assign(paths.result, own)}, {assign(paths.result, binary(both, Add, own))})};

  Expr outermost =
      call(paths, {unknown(random_.between(2, 5)), unknown(random_.between(2, 5)), key()});
  return count(j_, constant(0), unknown(random_.between(4, 10)),
               {assign(element(weights, j_), binary(a(binary(low_, Add, j_)), Add, round_)),
                report(outermost)});
}

} // namespace smith
