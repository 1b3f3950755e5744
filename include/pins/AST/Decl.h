// Declarations of types, variables and functions.

#pragma once

#include "pins/AST/Node.h"
#include "pins/AST/TypeExpr.h"

#include "llvm/ADT/ArrayRef.h"

namespace pins {

struct FunDecl;
struct Routine;

/// A declaration that the language provides has an invalid span.
struct Decl : Node {
  using Node::Node;
  static bool classof(const Node *node) { return node->kind < NodeKind::ErrorTypeExpr; }

  bool isUsed = false; ///< Bound.
  Name name;
  FunDecl *owner = nullptr;   ///< Bound: the enclosing function, or null at the top level.
  const Type *type = nullptr; ///< Checked.
};

struct TypeDecl : NodeOf<Decl, NodeKind::TypeDecl> {
  TypeExpr *definition;
};

enum class VarRole : uint8_t {
  Variable,
  /// A parameter that holds a copy of its argument.
  ValueParameter,
  /// A parameter that is another name for its argument.
  ReferenceParameter,
};

struct VarDecl : NodeOf<Decl, NodeKind::VarDecl> {
  TypeExpr *typeExpr;
  VarRole role = VarRole::Variable;
  /// Checked: zero bytes after the value, which the program may look at through a cast.
  uint8_t padding = 0;

  bool isParameter() const { return role != VarRole::Variable; }
};

struct FunDecl : NodeOf<Decl, NodeKind::FunDecl> {
  llvm::ArrayRef<VarDecl *> parameters;
  TypeExpr *resultExpr;
  /// Null if the function is defined outside the program.
  Expr *body = nullptr;
  /// Checked: the run-time routine that calls go to. If there is one, the body is never run.
  const Routine *routine = nullptr;
  /// A syntax error spoiled the header, so calls cannot be checked against it.
  bool hasBrokenHeader = false;
  /// The language made this function to hold top-level code. What it declares is global.
  bool isProgramBody = false;
  /// Checked: an aggregate result is the aggregate itself, and a copy only if that would die.
  bool returnsReference = false;

  const Type *resultType() const { return resultExpr->type; }
  bool isDefinedHere() const { return body != nullptr && routine == nullptr; }
};

/// "type", "variable", "parameter" or "function".
llvm::StringRef describeKind(const Decl &decl);

} // namespace pins
