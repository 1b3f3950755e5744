// What all nodes of the syntax tree have in common.
//
// Nodes are plain structs in the arena of a Program. The parser fills in the syntax; fields that
// are marked "bound" or "checked" are set by the name binder and the type checker.

#pragma once

#include "pins/Basic/Span.h"

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Casting.h"

#include <cstdint>

namespace pins {

enum class NodeKind : uint8_t {
#define NODE(Name) Name,
#include "pins/AST/Nodes.def"
};

/// The name of the node's struct, such as "IfExpr".
llvm::StringRef nameOf(NodeKind kind);

struct Node {
  Node(NodeKind kind, Span span) : kind(kind), span(span) {}

  NodeKind kind;
  Span span;
};

/// Gives a node its kind, for `llvm::isa`, `llvm::cast` and `llvm::dyn_cast`.
template <typename Category, NodeKind Kind>
struct NodeOf : Category {
  /// Lets `Program::make` name this base class.
  using Header = NodeOf;
  explicit NodeOf(Span span) : Category(Kind, span) {}
  static bool classof(const Node *node) { return node->kind == Kind; }
};

/// An interned spelling: equal names are the same object.
struct Identifier {
  llvm::StringRef text;
  /// Identifiers are numbered from 0, so that tables about them can be vectors.
  uint32_t index = 0;
};

/// One occurrence of a name. The identifier is null if a syntax error left the name out.
struct Name {
  const Identifier *identifier = nullptr;
  Span span;

  llvm::StringRef text() const { return identifier ? identifier->text : ""; }
};

} // namespace pins
