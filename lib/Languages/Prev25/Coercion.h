// PREV'25's coercion relation, which says whether a value of one type may stand where another is
// wanted. It changes no bits: it is structural equivalence with restrictions on type names. After
// `typ t = int`, an `int` coerces to `t`, but not the reverse.
// Numbers such as COE:1 are rules in section 3.2 of the language's definition.

#pragma once

#include "pins/AST/Type.h"

#include "llvm/ADT/DenseMap.h"

namespace pins::prev25 {

class Coercion {
public:
  /// Whether `from` coerces to `to` (COE:1-11), given that the two are equivalent (EQU:1-7).
  bool respectsNames(const Type *from, const Type *to);

private:
  bool partsRespectNames(const Type *from, const Type *to);

  llvm::DenseMap<std::pair<const Type *, const Type *>, bool> known_;
};

} // namespace pins::prev25
