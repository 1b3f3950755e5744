// Kernels that search and sort. `&` may evaluate both of its operands, so every index is valid even
// where the test before it fails.

#include "Smith/Kernels/Kernel.h"

namespace smith {

using enum Operator;

Block Kernel::search() {
  chooseStretch(1, 300);
  bool goesUp = random_.percent(60);
  Expr last = plus(high_, -1);
  Expr isInside = goesUp ? binary(j_, Less, last) : binary(j_, Greater, low_);
  Expr goesOn = binary(a(j_), random_.pick({NotEqual, NotEqual, ordering()}), k_);
  Block block{assign(k_, key())};
  append(block, whileLoop(*j_.variable, goesUp ? low_ : last, binary(isInside, And, goesOn),
                          goesUp ? 1 : -1, {}));
  append(block, {report(j_), assign(a(j_), a(low_))});
  return block;
}

/// The first element stays where it is. Moving elements the other way must not be vectorised.
Block Kernel::insertionSort() {
  chooseStretch(3, 110);
  Expr goesOn = binary(binary(j_, Greater, low_), And, binary(a(j_), ordering(), k_));
  Stmt move = random_.percent(85) ? assign(a(plus(j_, 1)), a(j_)) : assign(a(plus(j_, -1)), a(j_));
  Block pass{assign(k_, a(i_))};
  append(pass, whileLoop(*j_.variable, plus(i_, -1), goesOn, -1, {move}));
  pass.push_back(assign(a(plus(j_, 1)), k_));
  return count(i_, plus(low_, 1), high_, pass);
}

/// `k` is the position of the record, and `t` may hold its value.
Block Kernel::selectionSort() {
  chooseStretch(2, 110);
  bool keepsValue = random_.percent(50);
  Block update{assign(k_, j_)};
  if (keepsValue)
    update.push_back(assign(t_, a(j_)));
  Expr isRecord = binary(a(j_), ordering(), keepsValue ? t_ : a(k_));
  Block pass{assign(k_, i_), assign(t_, a(i_))};
  append(pass, count(j_, plus(i_, 1), high_, {when(isRecord, update)}));
  append(pass, swap(a(i_), a(k_)));
  pass.push_back(report(binary(k_, Add, t_)));
  return count(i_, low_, plus(high_, -1), pass);
}

/// Counts the places in `a` at which the last few elements of `b` stand, forwards or backwards.
Block Kernel::compareWords() {
  chooseStretch(8, 200);
  int64_t letters = random_.between(1, 7);
  Expr letter = random_.percent(70) ? binary(plus(high_, -letters), Add, j_)
                                    : binary(plus(high_, -1), Subtract, j_);
  Expr goesOn = binary(binary(k_, Equal, constant(1)), And, binary(j_, Less, unknown(letters)));
  Stmt test = when(binary(a(binary(i_, Add, j_)), NotEqual, b(letter)), {assign(k_, constant(0))});
  Block place{assign(k_, constant(1))};
  append(place, whileLoop(*j_.variable, constant(0), goesOn, 1, {test}));
  place.push_back(report(random_.percent(80) ? k_ : j_));
  return count(i_, low_, plus(high_, 1 - letters), place);
}

/// The search ends whether or not the array is in order.
Block Kernel::binarySearch() {
  chooseStretch(1, 200);
  Block halve{assign(u_, binary(binary(j_, Add, k_), Divide, constant(2))),
              when(binary(a(u_), ordering(), t_), {assign(j_, plus(u_, 1))}, {assign(k_, u_)})};
  return count(i_, low_, high_,
               {assign(t_, b(i_)),
                assign(j_, low_),
                assign(k_, high_),
                {StmtKind::While, {binary(j_, Less, k_)}, halve},
                report(j_)});
}

/// Follows the better child from each node of a heap down to a leaf.
Block Kernel::siftDown() {
  chooseStretch(3, 200);
  auto childOf = [&](const Expr &node) {
    return plus(binary(binary(node, Add, node), Subtract, low_), 1);
  };
  Block step{assign(k_, childOf(j_)),
             when(binary(a(k_), ordering(), a(plus(k_, 1))), {assign(k_, plus(k_, 1))})};
  append(step, swap(a(j_), a(k_)));
  step.push_back(assign(j_, k_));
  Expr hasChildren = binary(plus(childOf(j_), 1), Less, high_);
  return count(i_, low_, high_, {assign(j_, i_), {StmtKind::While, {hasChildren}, step}});
}

/// A step of quicksort or of bubble sort, or a filter into the other array.
Block Kernel::partition() {
  chooseStretch(2, 200);
  if (random_.percent(25))
    return count(j_, plus(low_, 1), high_,
                 {when(binary(a(plus(j_, -1)), ordering(), a(j_)), swap(a(plus(j_, -1)), a(j_)))});
  bool stepsFirst = random_.percent(50);
  Block move = random_.percent(80) ? swap(a(i_), a(j_)) : Block{assign(b(i_), a(j_))};
  move.insert(stepsFirst ? move.begin() : move.end(), assign(i_, plus(i_, 1)));
  Block block{assign(k_, key()), assign(i_, plus(low_, stepsFirst ? -1 : 0))};
  append(block, count(j_, low_, high_, {when(binary(a(j_), ordering(), k_), move)}));
  block.push_back(report(i_));
  return block;
}

/// Merges the two halves of `a` into `b`, until one of them is used up.
Block Kernel::merge() {
  chooseStretch(2, 200);
  Expr middle = unknown(first_ + count_ / 2);
  auto take = [&](const Expr &index) {
    return Block{assign(b(k_), a(index)), assign(index, plus(index, 1))};
  };
  Expr goesOn = binary(binary(i_, Less, middle), And, binary(j_, Less, high_));
  Block block{assign(i_, low_), assign(j_, middle)};
  append(block, whileLoop(*k_.variable, low_, goesOn, 1,
                          {when(binary(a(i_), ordering(), a(j_)), take(i_), take(j_))}));
  block.push_back(report(i_));
  return block;
}

} // namespace smith
