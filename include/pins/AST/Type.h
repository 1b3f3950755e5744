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
  /// The type of anything that has an error. It is compatible with every type, so one error causes
  /// no further ones.
  Error,
  Void,
  Bool,
  Char,
  Int,
  Real,
  /// A reference to constant text.
  String,
  /// Text that behaves as a value, and can change and grow.
  Text,
  Pointer,
  Function,
  Array,
  Record,
  Map,
  Stack,
  Named,
};

struct Type {
  explicit Type(TypeKind kind) : kind(kind) {}

  TypeKind kind;
  /// Values own heap memory, so copying or destroying one takes more than moving bytes. True for
  /// texts, maps and stacks, and for arrays and records that contain them.
  bool isManaged = false;
  /// Whether the default initial value is all zero bytes.
  bool startsAsZero = true;
  uint32_t alignment = 1;
  uint64_t size = 0;
  /// The type with all type names resolved. It is this type itself, except for a NamedType and for
  /// a type with an error, whose underlying type is the error type.
  const Type *underlying = this;

  // These all test the underlying type.
  bool is(TypeKind other) const { return underlying->kind == other; }
  bool isError() const { return is(TypeKind::Error); }
  bool isVoid() const { return is(TypeKind::Void); }
  /// Whether values of this type live in memory and are handled by their address.
  bool isAggregate() const { return is(TypeKind::Array) || is(TypeKind::Record) || isManaged; }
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
  static bool classof(const Type *type) { return type->kind < TypeKind::Pointer; }

  llvm::StringRef name;
  bool isSigned = false;
  /// The default initial value of a character or a text. Empty if that is all zero bytes.
  llvm::StringRef startingValue;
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
  int64_t firstIndex = 0;
  /// A multidimensional array is stored as an array of arrays. This flag marks the inner arrays,
  /// which are not types of their own in the source language.
  bool isInnerDimension = false;
};

/// The type of an array's elements, and their number over all its dimensions.
inline std::pair<const Type *, uint64_t> flatten(const ArrayType &array) {
  const auto *inner = llvm::dyn_cast<ArrayType>(array.element);
  if (!inner || !inner->isInnerDimension)
    return {array.element, array.length};
  auto [element, count] = flatten(*inner);
  return {element, array.length * count};
}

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

/// A map or a stack.
struct ContainerType : Type {
  using Type::Type;
  static bool classof(const Type *type) {
    return type->kind == TypeKind::Map || type->kind == TypeKind::Stack;
  }

  /// Null for a stack.
  const Type *key = nullptr;
  const Type *element = nullptr;
};

/// A declared type name. A type can refer to itself only through a NamedType.
struct NamedType : TypeOf<TypeKind::Named> {
  const TypeDecl *decl = nullptr;
  const Type *target = nullptr;
};

/// How a language writes its composite types, for printing them in messages.
struct TypeNotation {
  /// A prefix and a suffix.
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
  llvm::StringRef betweenFields = ", ";
  /// If not empty, an array is written with its two bounds and this separator, not with its length.
  llvm::StringRef betweenBounds = "";
};

/// Writes `type` as the user did, names included. A very long one is cut short with "...".
std::string spell(const Type *type, const TypeNotation &notation);

} // namespace pins
