// Recognises the loop nests that InterchangeSums.cpp rewrites.

#pragma once

#include "Backend/Passes/Loops.h"

namespace pins {

/// An outer loop over columns, whose inner loop over rows does nothing but build up one value.
struct ColumnSum {
  /// The sum so far, and the sum after one more term.
  llvm::PHINode *partial = nullptr;
  llvm::Instruction *next = nullptr;
  /// The inner loop may keep the sum in memory too, at an address that it does not change.
  llvm::StoreInst *runningStore = nullptr;
  llvm::SmallVector<llvm::PHINode *> columnCounters;
  llvm::SmallVector<llvm::PHINode *> rowCounters;

  /// The addresses from `first` up to, but not including, `end`.
  struct Range {
    const llvm::SCEV *first;
    const llvm::SCEV *end;
  };
  /// What the sum reads and what the nest writes, where only a test at run time can tell them
  /// apart.
  llvm::SmallVector<std::pair<Range, Range>> mustNotOverlap;
};

std::optional<ColumnSum> matchColumnSum(const AnalysedLoop &outer);

/// Emits the test of `mustNotOverlap` ahead of the outer loop.
llvm::Value *emitNoOverlap(const ColumnSum &sum, const AnalysedLoop &outer);

} // namespace pins
