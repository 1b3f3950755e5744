// Gives new types their size and alignment, and finds those that contain themselves.

#pragma once

#include "pins/AST/Type.h"
#include "pins/Basic/Diagnostic.h"

#include "llvm/ADT/DenseMap.h"

#include <vector>

namespace pins {

constexpr uint32_t PointerBytes = 8;

/// A type may use names that are declared after it, so types are first built and then laid out
/// together, parts before wholes. One that cannot be laid out gets the error type under it.
class TypeLayout {
public:
  TypeLayout(const Type *errorType, uint32_t fieldAlignment, DiagnosticEngine &diagnostics)
      : errorType_(errorType), fieldAlignment_(fieldAlignment), diagnostics_(diagnostics) {}

  /// Takes a named type, an array, a record or a container, and the place to blame for its
  /// mistakes.
  void add(Type &type, Span span);
  void layOutAll();

private:
  struct Unfinished {
    Type *type;
    Span span;
    /// Whether the search is inside this type, so that meeting it again closes a cycle.
    bool isOpen = false;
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
  /// How many arrays and records lie within each other in a type.
  llvm::DenseMap<const Type *, unsigned> depths_;
};

} // namespace pins
