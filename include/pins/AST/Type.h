// The types of all languages. Widths and layout are part of a type, so whoever reads a typed tree
// needs to know nothing about the language that it was written in.

#pragma once

#include "pins/Basic/Span.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Casting.h"

#include <cstdint>
#include <string>

namespace pins {

struct TypeDecl;

enum class TypeKind : uint8_t {
  /// The type of whatever has a mistake in it. It fits everywhere, so nothing more is reported.
  Error,
  Void,
  Bool,
  Char,
  Int,
  Real,
  String,
  Pointer,
  Function,
  Array,
  Record,
  Named,
};

struct Type {
  explicit Type(TypeKind kind) : kind(kind) {}

  TypeKind kind;
  uint32_t alignment = 1;
  uint64_t size = 0;
  /// What this type is under all its names: itself, unless it is named or has a mistake.
  const Type *underlying = this;

  // These all look through names.
  bool is(TypeKind other) const { return underlying->kind == other; }
  bool isError() const { return is(TypeKind::Error); }
  bool isVoid() const { return is(TypeKind::Void); }
  /// Whether values of this type live in memory and are handled by their address.
  bool isAggregate() const { return is(TypeKind::Array) || is(TypeKind::Record); }
  template <typename T>
  const T *as() const {
    return llvm::dyn_cast<T>(underlying);
  }
};

/// Gives a type its kind, for `llvm::isa`, `llvm::cast` and `llvm::dyn_cast`.
template <TypeKind Kind>
struct TypeOf : Type {
  TypeOf() : Type(Kind) {}
  static bool classof(const Type *type) { return type->kind == Kind; }
};

/// A type that the language has a keyword for.
struct PrimitiveType : Type {
  using Type::Type;
  static bool classof(const Type *type) { return type->kind <= TypeKind::String; }

  llvm::StringRef name;
  bool isSigned = false;
};

struct PointerType : TypeOf<TypeKind::Pointer> {
  const Type *target = nullptr;
};

struct FunctionType : TypeOf<TypeKind::Function> {
  llvm::ArrayRef<const Type *> parameters;
  const Type *result = nullptr;
};

struct ArrayType : TypeOf<TypeKind::Array> {
  const Type *element = nullptr;
  uint64_t length = 0;
};

struct Field {
  llvm::StringRef name;
  Span nameSpan;
  const Type *type = nullptr;
  uint64_t offset = 0;
};

struct RecordType : TypeOf<TypeKind::Record> {
  llvm::MutableArrayRef<Field> fields;
  bool isUnion = false;
};

/// A use of a declared type name. Only through these can a type refer to itself.
struct NamedType : TypeOf<TypeKind::Named> {
  const TypeDecl *decl = nullptr;
  const Type *target = nullptr;
};

/// How a language writes its composite types.
struct TypeNotation {
  struct Around {
    llvm::StringRef before;
    llvm::StringRef after;
  };
  /// Around the target.
  Around pointer = {"^", ""};
  /// Around the length, ahead of the element type.
  Around array = {"[", "]"};
  /// Around the fields.
  Around record = {"<", ">"};
  Around unionRecord = {"{", "}"};
};

/// Writes `type` as the user did, names included. A very long one is cut short with "...".
std::string spell(const Type *type, const TypeNotation &notation);

} // namespace pins
