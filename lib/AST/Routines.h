// The compiler's declarations of the run-time library's routines, symbols and enumerations.

#pragma once

#include "AST/Symbols.h"
#include "pins/AST/Routine.h"
#include "pins/AST/Type.h"

namespace pins {

namespace routines {
using enum Routine::Value;

#define ROUTINE(Name, Symbol, Result, ...)                                                         \
  inline constexpr Routine Name{#Symbol, Result, {__VA_ARGS__}};
#include "AST/Routines.def"
} // namespace routines

/// How a map compares its keys; `enum pins_key` in the runtime.
enum class MapKey : uint8_t { Word, Real, Text };

inline MapKey mapKeyFor(const Type *key) {
  if (key->is(TypeKind::Text))
    return MapKey::Text;
  return key->is(TypeKind::Real) ? MapKey::Real : MapKey::Word;
}

/// What kind of value is printed, read or converted; `enum pins_basic` in the runtime.
enum class BasicType : uint8_t { Bool, Char, Int, Real, Text };

/// `type` must have one of the kinds that BasicType lists.
inline BasicType basicTypeOf(const Type *type) {
  switch (type->underlying->kind) {
  case TypeKind::Bool:
    return BasicType::Bool;
  case TypeKind::Char:
    return BasicType::Char;
  case TypeKind::Int:
    return BasicType::Int;
  case TypeKind::Real:
    return BasicType::Real;
  default:
    return BasicType::Text;
  }
}

} // namespace pins
