#include "Smith/Kernels/Kernels.h"

#include "Smith/Kernels/Kernel.h"

namespace smith {

using enum Operator;

constexpr uint64_t KernelsPerStep = 4;

Block addKernels(Program &program, Context &context, uint64_t size) {
  Block calls;
  for (uint64_t number = 1; number <= size * KernelsPerStep; ++number) {
    Expr result = Kernel(program, context, "kernel" + std::to_string(number)).define();
    append(calls, {addToChecksum(context, result), printChecksum(context)});
  }
  return calls;
}

Kernel::Kernel(Program &program, Context &context, const std::string &name)
    : program_(program), context_(context), random_(context.random),
      function_(program.functions.emplace_back()), round_(addLocal("round")), i_(addLocal("i")),
      j_(addLocal("j")), k_(addLocal("k")), t_(addLocal("t")), u_(addLocal("u")) {
  function_.name = name;
}

Expr Kernel::define() {
  Expr rounds = use(function_.parameters.emplace_back(Variable{"rounds", Type::Integer, 1}));
  arguments_.push_back(unknown(random_.between(1, 3)));
  chooseArrays();
  auto shape = random_.pick({&Kernel::search, &Kernel::insertionSort, &Kernel::selectionSort,
                             &Kernel::compareWords, &Kernel::binarySearch, &Kernel::siftDown,
                             &Kernel::partition, &Kernel::merge, &Kernel::testOnCounter,
                             &Kernel::stencil, &Kernel::neighbours, &Kernel::columnSums,
                             &Kernel::carry, &Kernel::costlyOperand, &Kernel::repeatedRecursion});
  Block work = (this->*shape)();

  function_.body = fill(a_);
  append(function_.body, fill(b_));
  append(function_.body, count(round_, constant(0), rounds, work));
  append(function_.body, count(i_, low_, high_, {report(a(i_)), report(b(i_))}));
  function_.result = t_;
  return call(function_, arguments_);
}

Expr Kernel::addGlobalArray(const std::string &suffix) {
  return use(program_.globals.emplace_back(Variable{function_.name + suffix, Type::Array}));
}

Expr Kernel::addLocal(const std::string &name) {
  return use(function_.locals.emplace_back(Variable{name, Type::Integer, 1}));
}

/// The arrays are two globals, or one. They may be passed to the kernel by address.
void Kernel::chooseArrays() {
  a_ = addGlobalArray("a");
  b_ = random_.percent(15) ? a_ : addGlobalArray("b");
  if (!random_.percent(30))
    return;
  for (auto [array, name] : {std::pair{&a_, "a"}, {&b_, "b"}}) {
    arguments_.push_back(unary(ExprKind::AddressOf, *array));
    Variable &parameter = function_.parameters.emplace_back(Variable{name, Type::ArrayPointer, 1});
    *array = unary(ExprKind::Dereference, use(parameter));
  }
}

/// The stretch mostly touches one end of the arrays.
void Kernel::chooseStretch(int64_t fewest, int64_t most) {
  count_ = random_.between(fewest, random_.percent(25) ? std::min(most, fewest + 20) : most);
  int64_t last = program_.arrayLength - count_;
  first_ = random_.pick({int64_t{0}, last, random_.between(0, last)});
  low_ = first_ == 0 && random_.percent(50) ? constant(0) : unknown(first_);
  high_ = unknown(first_ + count_);
}

/// Many of the limits lie at the edge of what a smaller type holds.
Block Kernel::fill(const Expr &array) {
  int64_t limit = random_.pick({2, 2, 3, 100, 128, 129, 256, 32768, 32769, 1'000'000, 0});
  Expr value = binary(t_, Divide, constant(256));
  if (limit > 0)
    value = random_.percent(60) ? reduce(value, limit) : binary(value, Remainder, constant(limit));
  Expr next = plus(binary(t_, Multiply, constant(1'103'515'245)), random_.between(1, 99'999));
  return count(i_, low_, high_, {assign(t_, next), assign(element(array, i_), value)});
}

Expr Kernel::unknown(int64_t value) const {
  return plus(use(*context_.fixtures.length), value - program_.arrayLength);
}

Expr Kernel::key() {
  Expr member = b(unknown(first_ + random_.between(0, count_ - 1)));
  return random_.pick({member, member, unknown(random_.between(-130, 260)),
                       use(*random_.pick(context_.fixtures.inputs))});
}

Operator Kernel::ordering() {
  return random_.pick({Less, LessOrEqual, Greater, GreaterOrEqual});
}

Block Kernel::count(const Expr &counter, const Expr &start, const Expr &bound, Block body) const {
  return countUp(context_, *counter.variable, start, bound, 1, std::move(body));
}

Block Kernel::sweep(int64_t margin, Block body) {
  Expr first = plus(low_, margin);
  Expr last = plus(high_, -margin - 1);
  if (random_.percent(25))
    return whileLoop(*j_.variable, last, binary(j_, GreaterOrEqual, first), -1, std::move(body));
  if (random_.percent(35))
    return whileLoop(*j_.variable, first, binary(j_, LessOrEqual, last), 1, std::move(body));
  return count(j_, first, plus(high_, -margin), std::move(body));
}

Block Kernel::swap(const Expr &left, const Expr &right) const {
  return {assign(u_, left), assign(left, right), assign(right, u_)};
}

} // namespace smith
