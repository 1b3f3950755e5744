// Computes the values of a loop's body for an iteration of one's choice, without running the loop.

#pragma once

#include "Backend/Passes/Loops.h"

namespace pins {

/// Whether `value` follows from the counters of `loop`, and of the loops in it, by arithmetic that
/// cannot fail and by loads. Those loads are added to `loads`. `given` counts as known.
bool followsFromCounters(llvm::Value *value, const AnalysedLoop &at,
                         llvm::SmallVectorImpl<llvm::LoadInst *> &loads,
                         const llvm::Value *given = nullptr);

/// Emits copies of the instructions that a value follows from. The caller sees to it that their
/// loads may be repeated at the builder's position.
class Iteration {
public:
  Iteration(const AnalysedLoop &at, llvm::IRBuilderBase &builder) : at_(at), builder_(builder) {}

  void set(llvm::Value *original, llvm::Value *value) { values_[original] = value; }
  /// Makes `counter`, a phi, have the value that comes `steps` iterations after `from`.
  void advance(llvm::PHINode *counter, llvm::Value *from, llvm::Value *steps);
  llvm::Value *valueOf(llvm::Value *original);

private:
  const AnalysedLoop &at_;
  llvm::IRBuilderBase &builder_;
  llvm::DenseMap<llvm::Value *, llvm::Value *> values_;
};

/// The constant that `phi` grows by in each iteration of the loop whose header has it.
std::optional<int64_t> stepOfCounter(llvm::PHINode *phi, llvm::ScalarEvolution &evolution);

/// The ways in which a loop ends, if its body is one straight path and only one of its tests
/// depends on the data. A condition such as `i < n & a[i] != key` counts as two tests.
struct Ends {
  llvm::ICmpInst *test = nullptr;
  /// The outcome of `test` that ends the loop, and the branch that then leaves it.
  bool leavesOn = false;
  llvm::BranchInst *branch = nullptr;
  /// For each of the other tests, how many iterations pass before it would end the loop.
  llvm::SmallVector<const llvm::SCEV *> counts;
  /// Whether, within an iteration, one of them may end the loop before `test` is made.
  bool isCountedFirst = false;
};
std::optional<Ends> findEnds(const AnalysedLoop &at);

/// An address as an offset in bytes into a variable, with that variable's size.
struct PlaceInVariable {
  const llvm::SCEV *offset;
  uint64_t size;
};
/// Nothing if `address` is not known to point into a particular variable.
std::optional<PlaceInVariable> placeInVariable(const llvm::SCEV *address, const AnalysedLoop &at);

} // namespace pins
