// Whatever a name can stand for, and how it is shown.

#pragma once

#include "pins/AST/Program.h"

namespace pins::lsp {

/// A declaration, or a field of a record.
struct Symbol {
  enum class Kind : uint8_t { Module, Type, Function, Parameter, Variable, Constant, Field };

  static Symbol of(const Decl &decl);
  static Symbol of(const Field &field);

  Kind kind = Kind::Field;
  /// In UTF-8, as the protocol needs it.
  std::string name;
  /// Of the name in the declaration. Invalid if the language provides the symbol.
  Span span;
  /// Null for a field.
  const Decl *decl = nullptr;
  /// Null if a mistake kept the checker away.
  const Type *type = nullptr;
  /// It is a variable of one function, and a function inside that uses it.
  bool isCaptured = false;
};

/// One line, such as "function twice(k : int) : int".
std::string describe(const Symbol &symbol, const TypeNotation &notation);

/// Like `spell`, but gives "?" for a type that a mistake has left unknown.
std::string describe(const Type *type, const TypeNotation &notation);

/// The protocol numbers the same kinds in two ways: for completions, and for the outline.
template <typename Kind>
Kind protocolKindOf(const Symbol &symbol) {
  switch (symbol.kind) {
  case Symbol::Kind::Module:
    return Kind::Module;
  case Symbol::Kind::Type:
    return Kind::Class;
  case Symbol::Kind::Function:
    return Kind::Function;
  case Symbol::Kind::Constant:
    return Kind::Constant;
  case Symbol::Kind::Field:
    return Kind::Field;
  default:
    return Kind::Variable;
  }
}

} // namespace pins::lsp
