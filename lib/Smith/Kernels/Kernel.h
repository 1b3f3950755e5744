// Makes one kernel.

#pragma once

#include "Smith/Nodes.h"
#include "Smith/Statements.h"

namespace smith {

/// A kernel fills the same stretch of two arrays, `a` and `b`, and then works on it for a few
/// rounds. The stretch has `count` elements, from `low` up to but not including `high`.
class Kernel {
public:
  Kernel(Program &program, Context &context, const std::string &name);

  /// Defines the function, and returns a call of it.
  Expr define();

private:
  // Kernels.cpp
  Expr addGlobalArray(const std::string &suffix);
  Expr addLocal(const std::string &name);
  void chooseArrays();
  void chooseStretch(int64_t fewest, int64_t most);
  Block fill(const Expr &array);

  /// A number that the optimiser does not know.
  Expr unknown(int64_t value) const;
  /// An element of `b`, a small number, or one of the program's inputs, which may be huge.
  Expr key();
  Operator ordering();
  Expr a(const Expr &index) const { return element(a_, index); }
  Expr b(const Expr &index) const { return element(b_, index); }
  Stmt report(const Expr &value) const { return addToChecksum(context_, value); }
  Block count(const Expr &counter, const Expr &start, const Expr &bound, Block body) const;
  /// Counts `j` over the stretch, less `margin` at each end, either up or down.
  Block sweep(int64_t margin, Block body);
  Block swap(const Expr &left, const Expr &right) const;

  // SearchKernels.cpp
  Block search();
  Block insertionSort();
  Block selectionSort();
  Block compareWords();
  Block binarySearch();
  Block siftDown();
  Block partition();
  Block merge();

  // ArithmeticKernels.cpp
  Block testOnCounter();
  Block stencil();
  Block neighbours();
  Block columnSums();
  Block carry();
  Block costlyOperand();
  Block repeatedRecursion();

  Program &program_;
  Context &context_;
  Random &random_;
  Function &function_;
  std::vector<Expr> arguments_;
  // The constructor declares the variables in this order.
  Expr round_, i_, j_, k_, t_, u_;
  Expr a_, b_, low_, high_;
  int64_t first_ = 0;
  int64_t count_ = 0;
};

} // namespace smith
