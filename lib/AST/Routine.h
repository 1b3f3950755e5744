// How to call a function of the run-time library; runtime/runtime.h has the other side.

#pragma once

#include "pins/AST/Type.h"

#include "llvm/ADT/StringRef.h"

#include <array>
#include <cstdint>

namespace pins {

/// A program declares library functions with types of its own choosing, so calls convert each
/// argument to what the routine takes, and its result back.
struct Routine {
  enum Value : uint8_t {
    None,
    /// Any integer, character or truth value, widened to 64 bits; or the bits of a real number.
    Word,
    Pointer,
    /// The source position of the call, for error messages. The program does not pass it.
    Site,
    /// As the last parameter: all remaining arguments, as words.
    Rest,
    /// As the result: the routine ends the program.
    Never,
  };

  llvm::StringRef symbol;
  Value result = None;
  /// Unused ones are None. A missing argument is zero, and one too many is dropped.
  std::array<Value, 5> parameters = {};
};

/// How a map compares its keys; `enum pins_key` in the runtime.
enum class MapKey : uint8_t { Word, Real, Text };

inline MapKey mapKeyFor(const Type *key) {
  if (key->is(TypeKind::Text))
    return MapKey::Text;
  return key->is(TypeKind::Real) ? MapKey::Real : MapKey::Word;
}

/// The routines that both languages and the code generator name.
namespace routines {
using enum Routine::Value;

inline constexpr Routine New{"__pins_new", Pointer, {Word, Site}};
inline constexpr Routine Delete{"__pins_delete", None, {Pointer}};
/// These two take a TypeInfoExpr, and see to starting values and to managed parts.
inline constexpr Routine NewObject{"__pins_new_object", Pointer, {Pointer, Site}};
inline constexpr Routine DeleteObject{"__pins_delete_object", None, {Pointer, Pointer, Site}};
inline constexpr Routine TextAppend{"__pins_text_append", None, {Pointer, Pointer}};
inline constexpr Routine TextLength{"__pins_text_length", Word, {Pointer}};
inline constexpr Routine StackDepth{"__pins_stack_depth", Word, {Pointer}};
/// Takes the map, a MapKey, the type of the values and the key. Adds the entry if it is missing.
inline constexpr Routine MapEntry{"__pins_map_entry", Pointer, {Pointer, Word, Pointer, Word}};

} // namespace routines
} // namespace pins
