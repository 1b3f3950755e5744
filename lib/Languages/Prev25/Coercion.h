// Which values may go where, in PREV'25. Coercion changes no bits; it is only stricter about names
// than equality is.

#pragma once

#include "pins/AST/Type.h"

#include "llvm/ADT/DenseMap.h"

namespace pins::prev25 {

class Coercion {
public:
  /// The two types must be equal but for their names (COE:1-11).
  bool respectsNames(const Type *from, const Type *to);

private:
  bool partsRespectNames(const Type *from, const Type *to);

  llvm::DenseMap<std::pair<const Type *, const Type *>, bool> known_;
};

} // namespace pins::prev25
