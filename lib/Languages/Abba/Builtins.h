// abba's built-in routines, and the run-time routines that its operations come down to.

#pragma once

#include "AST/Routine.h"

#include "llvm/ADT/StringSwitch.h"

#include <optional>

namespace pins::abba {

/// The procedures come after the functions.
enum class Builtin : uint8_t {
  Len,
  Ord,
  Chr,
  IsEmpty,
  Pop,
  Push,
  Malloc,
  Free,
  Print,
  Println,
  Read,
  Readln
};

inline std::optional<Builtin> findBuiltin(llvm::StringRef name) {
  using enum Builtin;
  return llvm::StringSwitch<std::optional<Builtin>>(name)
      .Case("len", Len)
      .Case("ord", Ord)
      .Case("chr", Chr)
      .Case("isempty", IsEmpty)
      .Case("pop", Pop)
      .Case("push", Push)
      .Case("malloc", Malloc)
      .Case("free", Free)
      .Case("print", Print)
      .Case("println", Println)
      .Case("read", Read)
      .Case("readln", Readln)
      .Default(std::nullopt);
}

/// runtime/values.h says what each does.
namespace runtime {
using enum Routine::Value;

inline constexpr Routine TextAt{"__pins_text_at", Word, {Pointer, Word, Site}};
inline constexpr Routine TextSet{"__pins_text_set", None, {Word, Pointer, Word, Site}};
inline constexpr Routine TextOf{"__pins_text_of", None, {Pointer, Word, Word}};
inline constexpr Routine TextDonate{"__pins_text_donate", Pointer, {Pointer}};
inline constexpr Routine ContainerDonate{"__pins_container_donate", Pointer, {Pointer}};

inline constexpr Routine MapFind{"__pins_map_find", Pointer, {Pointer, Word, Pointer, Word}};
inline constexpr Routine MapPin{"__pins_map_pin", Pointer, {Pointer, Word, Pointer, Word}};
inline constexpr Routine MapHold{
    "__pins_map_hold", Pointer, {Pointer, Word, Pointer, Word, Pointer}};
inline constexpr Routine MapEmpty{"__pins_map_empty", None, {Pointer}};

inline constexpr Routine StackIsEmpty{"__pins_stack_is_empty", Word, {Pointer}};
inline constexpr Routine StackPush{"__pins_stack_push", Pointer, {Pointer, Pointer}};
inline constexpr Routine StackPop{"__pins_stack_pop", Pointer, {Pointer, Pointer, Site}};
inline constexpr Routine StackPopInto{
    "__pins_stack_pop_into", None, {Pointer, Pointer, Pointer, Site}};

inline constexpr Routine CheckedIndex{"__pins_checked_index", Word, {Word, Word, Word, Site}};
inline constexpr Routine CharacterOf{"__pins_character_of", Word, {Word, Site}};
inline constexpr Routine RealOf{"__pins_real_of", Word, {Word}};
inline constexpr Routine FloorOf{"__pins_floor_of", Word, {Word, Site}};

inline constexpr Routine Print{"__pins_print_value", None, {Word, Word}};
inline constexpr Routine Read{"__pins_read_value", None, {Word, Pointer, Pointer}};
inline constexpr Routine ReadLine{"__pins_read_line", None, {Word, Pointer, Pointer}};

} // namespace runtime

/// Tells those routines which basic type a value has; `enum pins_basic` in the runtime.
enum class BasicType : uint8_t { Bool, Char, Int, Real, Text };

} // namespace pins::abba
