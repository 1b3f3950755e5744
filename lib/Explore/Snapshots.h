// The values that a program has at each step, in the form that the page takes.
//
// Little changes from one step to the next. So each distinct value, and each distinct list of them,
// is stored once, and a step refers to it by its number.

#pragma once

#include "Explore/Declarations.h"
#include "Explore/RunState.h"

#include "llvm/ADT/StringMap.h"

namespace pins::explore {

struct Snapshot {
  /// The number of each kept activation, and the number of the list of its variables.
  std::vector<std::pair<size_t, size_t>> stack;
  size_t globals = 0;
  size_t heap = 0;
  /// The value that a function is returning.
  std::optional<size_t> result;
};

class Snapshots {
public:
  Snapshots(RunState &state, Declarations &declarations)
      : state_(state), declarations_(declarations) {}

  /// If the innermost function is returning a value, `resultType` and `result` give that.
  Snapshot take(const Type *resultType = nullptr, uint64_t result = 0);

  size_t storedBytes() const { return values_.bytes + lists_.bytes; }
  json::Value takeValues() { return std::move(values_.items); }
  json::Value takeLists() { return std::move(lists_.items); }

private:
  struct Pool {
    size_t numberOf(json::Value item);

    json::Array items;
    llvm::StringMap<size_t> numbers;
    size_t bytes = 0;
  };

  size_t listVariables(const Variables &variables, Span position, ValueReader &reader);
  size_t listHeap(ValueReader &reader);

  RunState &state_;
  Declarations &declarations_;
  Pool values_;
  Pool lists_;
};

} // namespace pins::explore
