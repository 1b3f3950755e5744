// Structural equality of types, recursive ones included.

#pragma once

#include "pins/AST/Type.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/EquivalenceClasses.h"
#include "llvm/ADT/SmallVector.h"

namespace pins {

/// Compares two types by assuming that they are equal and looking for a contradiction in their
/// parts. Types that are assumed or known to be equal are merged into classes (union-find), and two
/// members of one class are never compared again. So the comparison of recursive types ends, and
/// the total work is linear.
class TypeEquality {
public:
  explicit TypeEquality(bool comparesFieldNames) : comparesFieldNames_(comparesFieldNames) {}

  /// Type names are ignored. The error type equals every type.
  bool areEqual(const Type *left, const Type *right) {
    return left->underlying == right->underlying || compare(left->underlying, right->underlying);
  }

private:
  using Pair = std::pair<const Type *, const Type *>;

  bool compare(const Type *left, const Type *right);
  /// Checks the outermost layer of both types, and lists the parts that must be equal too.
  bool haveSameShape(const Type *left, const Type *right, llvm::SmallVectorImpl<Pair> &parts) const;
  const Type *representativeOf(const Type *type);

  bool comparesFieldNames_;
  llvm::EquivalenceClasses<const Type *> knownEqual_;
  llvm::DenseSet<Pair> knownDifferent_;
};

} // namespace pins
