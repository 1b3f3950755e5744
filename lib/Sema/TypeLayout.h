// Gives new types their size and alignment, and finds those that contain themselves.

#pragma once

#include "pins/AST/Type.h"
#include "pins/Basic/Diagnostic.h"

#include "llvm/ADT/DenseMap.h"

#include <vector>

namespace pins {

constexpr uint32_t PointerBytes = 8;

/// A type may use names that are declared after it, so types are first built and then laid out
/// together, each after its components. If a type cannot be laid out, its `underlying` becomes the
/// error type.
class TypeLayout {
public:
  TypeLayout(const Type *errorType, uint32_t fieldAlignment, DiagnosticEngine &diagnostics)
      : errorType_(errorType), fieldAlignment_(fieldAlignment), diagnostics_(diagnostics) {}

  /// Queues a named type, an array, a record or a container. Its errors are reported at `span`.
  void add(Type &type, Span span);
  void layOutAll();
  /// The size of the largest type so far, or of a pointer if that is more.
  uint64_t largestSize() const { return largestSize_; }

private:
  struct Unfinished {
    Type *type;
    Span span;
    /// Whether the type is on the path of the depth-first search. Meeting it again closes a cycle.
    bool isOnPath = false;
    size_t nextPart = 0;
  };

  void layOutFrom(const Type *root);
  void reportCycle(llvm::ArrayRef<const Type *> path, const Type *repeated);
  void finish(Type &type, Span span);
  void layOutRecord(RecordType &record) const;

  const Type *errorType_;
  uint32_t fieldAlignment_;
  DiagnosticEngine &diagnostics_;
  std::vector<const Type *> order_;
  llvm::DenseMap<const Type *, Unfinished> unfinished_;
  /// The nesting depth of arrays, records and containers in each type.
  llvm::DenseMap<const Type *, unsigned> depths_;
  uint64_t largestSize_ = PointerBytes;
};

} // namespace pins
