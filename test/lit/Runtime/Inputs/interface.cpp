// Compiles only if the compiler's table of routines agrees with the runtime's headers.

#include "AST/Routines.h"

#include <type_traits>

// C++ spells this attribute differently, and clang makes this spelling part of a function's type.
#define _Noreturn __attribute__((noreturn)) // NOLINT(bugprone-reserved-identifier)
extern "C" {
#include "values/values.h"
}

using pins::Routine;

/// The kind of value that a C type is.
template <typename CType>
constexpr Routine::Value kindOf() {
  if constexpr (std::is_void_v<CType>) {
    return Routine::None;
  } else if constexpr (std::is_same_v<CType, const pins_site *>) {
    return Routine::Site;
  } else if constexpr (std::is_pointer_v<CType>) {
    return Routine::Pointer;
  } else {
    static_assert(std::is_integral_v<CType> && sizeof(CType) == 8, "only whole words may cross");
    return Routine::Word;
  }
}

// Each of these describes one sort of C function.

template <typename Result, typename... Parameters>
constexpr Routine describe(Result (*)(Parameters...)) {
  return {"", kindOf<Result>(), {kindOf<Parameters>()...}};
}

template <typename Result, typename... Parameters>
constexpr Routine describe(Result (*)(Parameters..., ...)) {
  return {"", kindOf<Result>(), {kindOf<Parameters>()..., Routine::Rest}};
}

template <typename... Parameters>
constexpr Routine describe(_Noreturn void (*)(Parameters...)) {
  return {"", Routine::Never, {kindOf<Parameters>()...}};
}

constexpr bool agree(const Routine &inTable, const Routine &inC) {
  return inTable.result == inC.result && inTable.parameters == inC.parameters;
}

#define ROUTINE(Name, Symbol, ...)                                                                 \
  static_assert(agree(pins::routines::Name, describe(Symbol)), #Symbol " is different in C");
#include "AST/Routines.def"

static_assert(static_cast<int>(pins::MapKey::Word) == KEY_WORD);
static_assert(static_cast<int>(pins::MapKey::Real) == KEY_REAL);
static_assert(static_cast<int>(pins::MapKey::Text) == KEY_TEXT);

static_assert(static_cast<int>(pins::BasicType::Bool) == BASIC_BOOL);
static_assert(static_cast<int>(pins::BasicType::Char) == BASIC_CHAR);
static_assert(static_cast<int>(pins::BasicType::Int) == BASIC_INT);
static_assert(static_cast<int>(pins::BasicType::Real) == BASIC_REAL);
static_assert(static_cast<int>(pins::BasicType::Text) == BASIC_TEXT);
