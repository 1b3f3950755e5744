// Types as they are written. The checker turns each into a Type.

#pragma once

#include "pins/AST/Node.h"
#include "pins/AST/Type.h"

#include "llvm/ADT/ArrayRef.h"

namespace pins {

struct Expr;

struct TypeExpr : Node {
  using Node::Node;
  static bool classof(const Node *node) {
    return node->kind >= NodeKind::ErrorTypeExpr && node->kind < NodeKind::ErrorExpr;
  }

  const Type *type = nullptr; ///< Checked.
};

/// Stands where a type could not be parsed.
struct ErrorTypeExpr : NodeOf<TypeExpr, NodeKind::ErrorTypeExpr> {};

struct PrimitiveTypeExpr : NodeOf<TypeExpr, NodeKind::PrimitiveTypeExpr> {
  TypeKind primitive;
};

struct NamedTypeExpr : NodeOf<TypeExpr, NodeKind::NamedTypeExpr> {
  Name name;
  /// The `m` of a qualified name `m.t`, if there is one.
  Name module = {};
  TypeDecl *decl = nullptr; ///< Bound.
};

struct ParenTypeExpr : NodeOf<TypeExpr, NodeKind::ParenTypeExpr> {
  TypeExpr *inner;
};

struct PointerTypeExpr : NodeOf<TypeExpr, NodeKind::PointerTypeExpr> {
  TypeExpr *target;
};

struct ArrayTypeExpr : NodeOf<TypeExpr, NodeKind::ArrayTypeExpr> {
  /// The length or, if `firstIndex` is not null, the last index.
  Expr *length;
  TypeExpr *element;
  Expr *firstIndex = nullptr;
  /// See `ArrayType::isInnerDimension`.
  bool isInnerDimension = false;
};

struct FieldSyntax {
  Name name;
  TypeExpr *type;
};

struct RecordTypeExpr : NodeOf<TypeExpr, NodeKind::RecordTypeExpr> {
  llvm::ArrayRef<FieldSyntax> fields;
  bool isUnion = false;
};

struct FunctionTypeExpr : NodeOf<TypeExpr, NodeKind::FunctionTypeExpr> {
  llvm::ArrayRef<TypeExpr *> parameters;
  TypeExpr *result;
};

/// A map or, without a key, a stack.
struct ContainerTypeExpr : NodeOf<TypeExpr, NodeKind::ContainerTypeExpr> {
  TypeExpr *key;
  TypeExpr *element;
};

} // namespace pins
