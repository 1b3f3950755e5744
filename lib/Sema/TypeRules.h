// The part of a language's typing rules that is a table.

#pragma once

#include "pins/AST/Type.h"

#include <array>
#include <initializer_list>
#include <vector>

namespace pins {

/// A set of kinds of types. `contains` tests the underlying type, and always accepts the error
/// type.
class TypeKinds {
public:
  constexpr TypeKinds(std::initializer_list<TypeKind> kinds) {
    for (TypeKind kind : kinds)
      bits_ |= bitOf(kind);
  }

  static constexpr TypeKinds allBut(std::initializer_list<TypeKind> kinds) {
    TypeKinds result(kinds);
    result.bits_ = ~result.bits_;
    return result;
  }
  static constexpr TypeKinds all() { return allBut({}); }

  bool contains(const Type *type) const {
    return type->isError() || (bits_ & bitOf(type->underlying->kind)) != 0;
  }

private:
  static constexpr uint32_t bitOf(TypeKind kind) { return 1U << static_cast<unsigned>(kind); }

  uint32_t bits_ = 0;
};

struct TypeRules {
  struct Primitive {
    TypeKind kind;
    llvm::StringRef name;
    uint32_t size;
    bool isSigned = false;
    llvm::StringRef startingValue = "";
  };
  std::vector<Primitive> primitives;
  /// The type of conditions and comparisons, and of the operands of `!`, `&` and `|`.
  TypeKind truth = TypeKind::Bool;

  // Which types may stand where.
  TypeKinds variables = TypeKinds::all();
  TypeKinds parameters = TypeKinds::all();
  TypeKinds results = TypeKinds::all();
  /// The elements of arrays and the fields of records.
  TypeKinds elements = TypeKinds::all();
  TypeKinds assignable = TypeKinds::all();
  TypeKinds castable = {};
  TypeKinds arithmetic = {TypeKind::Int};
  TypeKinds comparable = {TypeKind::Int};

  /// For suggested fixes: what to put around an expression to take its address, and to dereference
  /// it.
  TypeNotation::Around addressOf = {"^", ""};
  TypeNotation::Around follow = {"", "^"};
  llvm::StringRef assignmentSymbol = "=";
  TypeNotation::Around assignment = {};
  llvm::StringRef notEqualSymbol = "!=";
  std::array<llvm::StringRef, 2> truthValues = {"false", "true"};
  /// The library's function that prints a value of each kind, for those who call `print`.
  std::vector<std::pair<TypeKind, llvm::StringRef>> printers = {};
  bool printersEndLines = false;

  /// Whether the definition says what a variable starts as, so that a program may rely on it.
  bool definesStartingValues = false;

  // Arrays and records.
  uint64_t shortestArray = 1;
  /// Whether the length of an array may be arithmetic on constants, not just one constant.
  bool foldsLengths = false;
  /// Every field of a record starts at a multiple of this.
  uint32_t fieldAlignment = 1;
  bool comparesFieldNames = true;
};

} // namespace pins
