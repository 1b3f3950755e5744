#include "pins/AST/Walk.h"

#include <utility>

namespace pins {
namespace {

/// Knows the children of each kind of node.
class Children {
public:
  explicit Children(llvm::function_ref<void(Node &)> visit) : visit_(visit) {}

  void of(const TypeDecl &node) { visit(node.definition); }
  void of(const VarDecl &node) { visitAll(node.typeExpr, node.initializer); }
  void of(const ModuleDecl &node) { visit(node.initializer); }
  void of(const FunDecl &node) { visitAll(node.parameters, node.resultExpr, node.body); }

  void of(const ParenTypeExpr &node) { visit(node.inner); }
  void of(const PointerTypeExpr &node) { visit(node.target); }
  void of(const ArrayTypeExpr &node) { visitAll(node.firstIndex, node.length, node.element); }
  void of(const ContainerTypeExpr &node) { visitAll(node.key, node.element); }
  void of(const FunctionTypeExpr &node) { visitAll(node.parameters, node.result); }
  void of(const RecordTypeExpr &node) {
    for (const FieldSyntax &field : node.fields)
      visit(field.type);
  }

  void of(const ErrorExpr &node) { visit(node.parts); }
  void of(const ParenExpr &node) { visit(node.inner); }
  void of(const UnaryExpr &node) { visit(node.operand); }
  void of(const BinaryExpr &node) { visitAll(node.left, node.right); }
  void of(const AddressOfExpr &node) { visit(node.operand); }
  void of(const DerefExpr &node) { visit(node.pointer); }
  void of(const IndexExpr &node) { visitAll(node.array, node.index); }
  void of(const FieldExpr &node) { visit(node.record); }
  void of(const CallExpr &node) { visitAll(node.callee, node.arguments); }
  void of(const CastExpr &node) { visitAll(node.operand, node.target); }
  void of(const SizeOfExpr &node) { visit(node.operand); }
  void of(const NewExpr &node) { visit(node.size); }
  void of(const DeleteExpr &node) { visit(node.pointer); }
  void of(const CopyExpr &node) { visit(node.operand); }
  void of(const FailExpr &node) { visit(node.original); }
  void of(const BlockExpr &node) { visit(node.items); }
  void of(const ScopeExpr &node) { visitAll(node.decls, node.body); }
  void of(const AssignExpr &node) { visitAll(node.target, node.value); }
  void of(const IfExpr &node) { visitAll(node.condition, node.thenBranch, node.elseBranch); }
  void of(const WhileExpr &node) { visitAll(node.condition, node.body); }
  void of(const ForExpr &node) {
    visitAll(node.counter, node.start, node.bound, node.step, node.body);
  }
  void of(const ReturnExpr &node) { visit(node.value); }
  void of(const ForEachExpr &node) { visitAll(node.variable, node.source, node.last, node.body); }
  void of(const ListExpr &node) { visit(node.items); }

  /// All other nodes are leaves.
  void of(const Node & /*leaf*/) {}

private:
  void visit(Node *child) {
    if (child)
      visit_(*child);
  }

  template <typename Child>
  void visit(llvm::ArrayRef<Child *> children) {
    for (Child *child : children)
      visit(child);
  }

  template <typename... Parts>
  void visitAll(const Parts &...parts) {
    (visit(parts), ...);
  }

  llvm::function_ref<void(Node &)> visit_;
};

} // namespace

void forEachChild(const Node &node, llvm::function_ref<void(Node &)> visit) {
  switch (node.kind) {
#define NODE(Name)                                                                                 \
  case NodeKind::Name:                                                                             \
    return Children(visit).of(llvm::cast<Name>(node));
#include "pins/AST/Nodes.def"
  }
}

void walk(const Node &root, llvm::function_ref<bool(const Node &, unsigned)> enter) {
  llvm::SmallVector<std::pair<const Node *, unsigned>, 32> pending{{&root, 0}};
  while (!pending.empty()) {
    auto [node, depth] = pending.pop_back_val();
    if (!enter(*node, depth))
      continue;
    // The first child must end up on top of the stack.
    size_t firstChild = pending.size();
    forEachChild(*node, [&](const Node &child) { pending.emplace_back(&child, depth + 1); });
    std::reverse(pending.begin() + firstChild, pending.end());
  }
}

Decl *namedDecl(const Expr *expr) {
  if (!expr)
    return nullptr;
  if (const auto *qualified = llvm::dyn_cast<FieldExpr>(skipParens(expr)))
    return qualified->member;
  const auto *name = llvm::dyn_cast<NameExpr>(skipParens(expr));
  return name ? name->decl : nullptr;
}

const Expr *yieldingExpr(const Expr *expr) {
  const Expr *inner = skipParens(expr);
  if (const auto *scope = llvm::dyn_cast<ScopeExpr>(inner))
    return yieldingExpr(scope->body);
  if (const auto *block = llvm::dyn_cast<BlockExpr>(inner); block && !block->items.empty())
    return yieldingExpr(block->items.back());
  return expr;
}

} // namespace pins
