#include "Smith/TextbookLoops.h"

#include "Smith/Nodes.h"
#include "Smith/Statements.h"

namespace smith {

using enum Operator;

namespace {

/// Makes one loop nest. The counters are `i`, `j` and `k`, the arrays `a` and `b`, and their length
/// `n`. The two arrays may alias, and so may the two tables.
class LoopNest {
public:
  LoopNest(Context &context, const Scope &scope)
      : context_(context), random_(context.random), expressions_(context, scope),
        i_(use(*scope.spareCounters[0])), j_(use(*scope.spareCounters[1])),
        k_(use(*scope.spareCounters[2])), n_(use(*context.fixtures.length)),
        side_(use(*context.fixtures.side)), a_(expressions_.array(0)), b_(expressions_.array(0)),
        table_(use(*random_.pick(context.fixtures.tables))),
        otherTable_(use(*random_.pick(context.fixtures.tables))),
        total_(use(*random_.pick(scope.writable(Type::Integer)))) {}

  Block any() {
    auto shape =
        random_.pick({&LoopNest::sieve, &LoopNest::sieve, &LoopNest::triangle, &LoopNest::stencil,
                      &LoopNest::gridStencil, &LoopNest::commonSubsequence, &LoopNest::knapsack,
                      &LoopNest::tableProduct, &LoopNest::bubbleSort, &LoopNest::selectionSort,
                      &LoopNest::insertionSort, &LoopNest::partition});
    Block block = (this->*shape)();
    // Later statements may overwrite the result.
    append(block, addArrayToChecksum(context_, a_, *i_.variable));
    return block;
  }

private:
  Expr a(const Expr &index) const { return element(a_, index); }
  Expr b(const Expr &index) const { return element(b_, index); }
  static Expr cell(const Expr &table, const Expr &row, const Expr &column) {
    return element(element(table, row), column);
  }

  Block count(const Expr &counter, const Expr &start, const Expr &bound, Block body) const {
    return countUp(context_, *counter.variable, start, bound, 1, std::move(body));
  }

  /// Swaps two places, with `k` as the temporary.
  Block swap(const Expr &left, const Expr &right) const {
    return {assign(k_, left), assign(left, right), assign(right, k_)};
  }

  static Stmt keepLarger(const Expr &place, const Expr &value) {
    return when(binary(value, Greater, place), {assign(place, value)});
  }

  /// The inner loop's step is the outer counter.
  Block sieve() {
    Expr last = plus(n_, -1);
    Expr twice = binary(i_, Add, i_);
    Expr start = random_.pick({twice, twice, binary(i_, Multiply, i_), i_});
    Expr condition = random_.percent(25) ? binary(j_, Less, n_) : binary(j_, LessOrEqual, last);
    Expr mark = random_.pick({constant(1), i_, binary(a(j_), Add, i_)});
    Block crossOut{
        assign(j_, start),
        {StmtKind::While, {condition}, {assign(a(j_), mark), assign(j_, binary(j_, Add, i_))}}};
    if (random_.percent(50))
      crossOut = {when(binary(a(i_), NotEqual, constant(1)), crossOut)};
    if (random_.percent(25))
      return count(i_, constant(1), n_, crossOut);
    return whileLoop(*i_.variable, constant(2), binary(i_, LessOrEqual, last), 1, crossOut);
  }

  Block triangle() {
    Expr product = binary(a(i_), random_.pick({Add, Subtract, Multiply}), b(j_));
    Stmt step = random_.pick({assign(total_, binary(total_, Add, product)), assign(a(i_), product),
                              assign(a(j_), product), keepLarger(total_, product)});
    Block inner = random_.percent(50) ? count(j_, constant(0), i_, {step})
                                      : count(j_, plus(i_, 1), n_, {step});
    return count(i_, constant(0), n_, inner);
  }

  Block stencil() {
    Expr sum = binary(binary(b(plus(j_, -1)), Add, b(j_)), Add, b(plus(j_, 1)));
    Expr divisor = random_.percent(60) ? constant(random_.between(2, 4)) : expressions_.input();
    Block sweep =
        count(j_, constant(1), plus(n_, -1), {assign(a(j_), binary(sum, Divide, divisor))});
    return count(i_, constant(0), side_, sweep);
  }

  Block gridStencil() {
    Expr above = cell(otherTable_, plus(i_, -1), j_);
    Expr below = cell(otherTable_, plus(i_, 1), j_);
    Expr left = cell(otherTable_, i_, plus(j_, -1));
    Expr right = cell(otherTable_, i_, plus(j_, 1));
    Expr sum = binary(binary(above, Add, below), Add, binary(left, Add, right));
    Expr value = random_.pick({binary(sum, Divide, constant(4)),
                               unary(ExprKind::ZeroOrOne, binary(sum, Greater, a(j_)))});
    Block row = count(j_, constant(1), plus(side_, -1), {assign(cell(table_, i_, j_), value)});
    return count(i_, constant(1), plus(side_, -1), row);
  }

  Block commonSubsequence() {
    Expr here = cell(table_, i_, j_);
    Expr matches = binary(reduce(a(i_), 3), Equal, reduce(b(j_), 3));
    Stmt step = when(matches, {assign(here, plus(cell(table_, plus(i_, -1), plus(j_, -1)), 1))},
                     {assign(here, cell(table_, plus(i_, -1), j_)),
                      keepLarger(here, cell(table_, i_, plus(j_, -1)))});
    return count(i_, constant(1), side_, count(j_, constant(1), side_, {step}));
  }

  /// `k` is the weight of an item. The test on it is either the loop's bound or inside the loop.
  Block knapsack() {
    Stmt step = keepLarger(a(j_), binary(a(binary(j_, Subtract, k_)), Add, i_));
    Expr fits = binary(j_, GreaterOrEqual, k_);
    Block item{assign(k_, reduce(b(i_), 7))};
    if (random_.percent(50))
      append(item, whileLoop(*j_.variable, plus(n_, -1), fits, -1, {step}));
    else
      append(item, count(j_, constant(0), n_, {when(fits, {step})}));
    return count(i_, constant(0), side_, item);
  }

  /// A product of matrices, or the shortest paths of Floyd and Warshall, in either order of loops.
  Block tableProduct() {
    Expr here = cell(table_, i_, j_);
    Expr left = cell(otherTable_, i_, k_);
    Expr right = cell(otherTable_, k_, j_);
    Stmt step = random_.pick({assign(here, binary(here, Add, binary(left, Multiply, right))),
                              keepLarger(here, binary(left, Add, right))});
    bool isRowWise = random_.percent(50);
    Block inner = count(isRowWise ? j_ : k_, constant(0), side_, {step});
    return count(i_, constant(0), side_, count(isRowWise ? k_ : j_, constant(0), side_, inner));
  }

  Block bubbleSort() {
    Expr next = a(plus(j_, 1));
    Stmt step = when(binary(a(j_), Greater, next), swap(a(j_), next));
    Block pass = count(j_, constant(0), binary(plus(n_, -1), Subtract, i_), {step});
    return count(i_, constant(0), plus(n_, -1), pass);
  }

  /// `k` is the position of the least element so far.
  Block selectionSort() {
    Block pass{assign(k_, i_)};
    append(pass, count(j_, plus(i_, 1), n_, {when(binary(a(j_), Less, a(k_)), {assign(k_, j_)})}));
    append(pass, {assign(j_, a(i_)), assign(a(i_), a(k_)), assign(a(k_), j_)});
    return count(i_, constant(0), plus(n_, -1), pass);
  }

  /// `&` may evaluate both operands, so the index on its right must be valid even when `j` is 0:
  /// `j > 0 & a[j - (j > 0)] > k`.
  Block insertionSort() {
    Expr hasNeighbour = binary(j_, Greater, constant(0));
    Expr neighbour = a(binary(j_, Subtract, unary(ExprKind::ZeroOrOne, hasNeighbour)));
    Expr condition = binary(hasNeighbour, And, binary(neighbour, Greater, k_));
    Block pass{assign(k_, a(i_))};
    append(pass, whileLoop(*j_.variable, i_, condition, -1, {assign(a(j_), a(plus(j_, -1)))}));
    pass.push_back(assign(a(j_), k_));
    return count(i_, constant(1), n_, pass);
  }

  /// One step of quicksort. The elements before `j` are less than the last one.
  Block partition() {
    Block move = swap(a(i_), a(j_));
    move.push_back(assign(j_, plus(j_, 1)));
    Block block{assign(j_, constant(0))};
    append(block, count(i_, constant(0), plus(n_, -1),
                        {when(binary(a(i_), Less, a(plus(n_, -1))), move)}));
    block.push_back(addToChecksum(context_, j_));
    return block;
  }

  Context &context_;
  Random &random_;
  Expressions expressions_;
  // The constructor draws random numbers in this order.
  Expr i_, j_, k_, n_, side_;
  Expr a_, b_, table_, otherTable_, total_;
};

} // namespace

Block textbookLoop(Context &context, const Scope &scope) {
  return LoopNest(context, scope).any();
}

} // namespace smith
