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
  /// Values have memory of their own, so copying and dropping one takes more than moving bytes.
  bool isManaged = false;
  /// Whether the starting value is all zero bytes.
  bool startsAsZero = true;
  uint32_t alignment = 1;
  uint64_t size = 0;
  /// What this type is under all its names: itself, unless it is named or has a mistake.
  const Type *underlying = this;

  // These all look through names.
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
  /// The starting value of a character or a text, unless that is zero.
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
  /// It is a later dimension of the array around it, and no type by itself.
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
  llvm::StringRef betweenFields = ", ";
  /// If not empty, an array shows its bounds with this between them, not its length.
  llvm::StringRef betweenBounds = "";
};

/// Writes `type` as the user did, names included. A very long one is cut short with "...".
std::string spell(const Type *type, const TypeNotation &notation);

} // namespace pins
