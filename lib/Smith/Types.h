// Questions about the types of the model.

#pragma once

#include "Smith/Program.h"

#include <optional>

namespace smith {

Type typeOf(const Expr &expr);

/// What an array, a map or a stack holds, or what a pointer points at.
std::optional<Type> innerTypeOf(Type type);

inline bool isMap(Type type) {
  return type == Type::Map || type == Type::Directory;
}

inline bool isStack(Type type) {
  return type == Type::Stack || type == Type::Pile;
}

inline Type keyTypeOf(Type map) {
  return map == Type::Map ? Type::Integer : Type::Text;
}

/// The type of the variable in a `ForEach` over `source`.
Type itemTypeOf(Type source);

/// 0 for a type that is no array.
int64_t lengthOf(Type type, const Program &program);

/// Whether `whole` is `part`, or selecting fields and elements can lead from a `whole` to a `part`.
bool leadsTo(Type whole, Type part, const Program &program);

} // namespace smith
