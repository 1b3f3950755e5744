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
  /// The span of the name in its declaration. Invalid if the symbol is predeclared.
  Span span;
  /// Null for a field.
  const Decl *decl = nullptr;
  /// Null if an error kept the checker from reaching the declaration.
  const Type *type = nullptr;
  /// The symbol is a local variable or a parameter, and a nested function uses it.
  bool isCaptured = false;
};

/// One line, such as "function twice(k : int) : int".
std::string describe(const Symbol &symbol, const TypeNotation &notation);

/// Each as it stands in that line, such as "k : int".
std::vector<std::string> describeParameters(const FunDecl &function, const TypeNotation &notation);

/// Like `spell`, but gives "?" for a type that a mistake has left unknown.
std::string describe(const Type *type, const TypeNotation &notation);

/// `Kind` is CompletionItemKind or SymbolKind, the protocol's two enumerations of the same kinds.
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
