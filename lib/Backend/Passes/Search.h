// Recognises the loops that SearchAhead.cpp speeds up.

#pragma once

#include "Backend/Passes/Iterations.h"

namespace pins {

/// A loop that walks over an array, up or down, until an element compares in some way with a key.
struct Search {
  llvm::LoadInst *element = nullptr;
  /// The address of the first element, and the bytes from each to the next.
  const llvm::SCEV *start = nullptr;
  int64_t step = 0;
  PlaceInVariable place = {};

  /// The search ends when `element endsOn key` holds. The key may have a wider type.
  llvm::CmpInst::Predicate endsOn = llvm::CmpInst::BAD_ICMP_PREDICATE;
  llvm::Value *key = nullptr;
  bool isSignExtended = true;
  /// For each other way to leave the loop, after how many iterations that would happen.
  llvm::SmallVector<const llvm::SCEV *> otherEnds;

  /// A store that moves an element one step back, against the direction of the walk.
  llvm::StoreInst *move = nullptr;
  /// If the loop tests at the end of its body, what it moves is the element from the iteration
  /// before, which this phi holds.
  llvm::PHINode *previous = nullptr;
};

std::optional<Search> matchSearch(const AnalysedLoop &at);

} // namespace pins
