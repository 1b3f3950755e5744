// abba's built-in routines.

#pragma once

#include "AST/Routines.h"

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

} // namespace pins::abba
