// Expressions. Statements are expressions too: most of them have the type void.

#pragma once

#include "pins/AST/Decl.h"
#include "pins/AST/Node.h"

#include "llvm/ADT/ArrayRef.h"

namespace pins {

struct Expr : Node {
  using Node::Node;
  static bool classof(const Node *node) { return node->kind >= NodeKind::ErrorExpr; }

  bool isAddressable = false; ///< Checked: the expression is an lvalue.
  const Type *type = nullptr; ///< Checked.
};

using ExprList = llvm::MutableArrayRef<Expr *>;

/// Stands for code with a syntax error, and keeps the parts that are worth checking all the same.
struct ErrorExpr : NodeOf<Expr, NodeKind::ErrorExpr> {
  ExprList parts = {};
};

struct IntLiteral : NodeOf<Expr, NodeKind::IntLiteral> {
  /// Never negative: `-1` is a UnaryExpr. A number that needs more than 64 bits is stored as the
  /// largest value.
  uint64_t value;
};

struct CharLiteral : NodeOf<Expr, NodeKind::CharLiteral> {
  uint8_t value;
};

struct BoolLiteral : NodeOf<Expr, NodeKind::BoolLiteral> {
  bool value;
};

struct RealLiteral : NodeOf<Expr, NodeKind::RealLiteral> {
  double value;
};

/// Where a string literal has a pointer type, each literal in the source gets its own writable copy
/// of the bytes.
struct StringLiteral : NodeOf<Expr, NodeKind::StringLiteral> {
  llvm::StringRef value;
};

struct NilLiteral : NodeOf<Expr, NodeKind::NilLiteral> {};

struct VoidLiteral : NodeOf<Expr, NodeKind::VoidLiteral> {};

struct NameExpr : NodeOf<Expr, NodeKind::NameExpr> {
  const Identifier *identifier;
  Decl *decl = nullptr; ///< Bound; stays null after a name error.
};

struct ParenExpr : NodeOf<Expr, NodeKind::ParenExpr> {
  Expr *inner;
};

enum class UnaryOp : uint8_t { Plus, Negate, Not };

struct UnaryExpr : NodeOf<Expr, NodeKind::UnaryExpr> {
  UnaryOp op;
  Expr *operand;
};

enum class BinaryOp : uint8_t {
  Add,
  Subtract,
  Multiply,
  /// Rounds toward zero; the remainder has the sign of the dividend.
  Divide,
  Remainder,
  /// Logical operators that always evaluate both operands.
  And,
  Or,
  Equal,
  NotEqual,
  Less,
  Greater,
  LessEqual,
  GreaterEqual,
  /// Rounds down; the modulus has the sign of the divisor.
  FloorDivide,
  Modulo,
  /// Short-circuit logical operators.
  AndThen,
  OrElse,
  Concatenate,
};

inline bool isComparison(BinaryOp op) {
  return op >= BinaryOp::Equal && op <= BinaryOp::GreaterEqual;
}

inline bool isDivision(BinaryOp op) {
  return op == BinaryOp::Divide || op == BinaryOp::Remainder || op == BinaryOp::FloorDivide ||
         op == BinaryOp::Modulo;
}

inline bool isLogical(BinaryOp op) {
  return op == BinaryOp::And || op == BinaryOp::Or || op == BinaryOp::AndThen ||
         op == BinaryOp::OrElse;
}

/// A chain like `a + b + c` can be too deep for recursion, so walk it with `leftSpine` from Walk.h.
struct BinaryExpr : NodeOf<Expr, NodeKind::BinaryExpr> {
  BinaryOp op;
  Span operatorSpan;
  Expr *left;
  Expr *right;
};

struct AddressOfExpr : NodeOf<Expr, NodeKind::AddressOfExpr> {
  Expr *operand;
};

struct DerefExpr : NodeOf<Expr, NodeKind::DerefExpr> {
  Expr *pointer;
  Span operatorSpan;
  /// The pointer comes from the run-time library, so it needs no nil check.
  bool isTrusted = false;
};

struct IndexExpr : NodeOf<Expr, NodeKind::IndexExpr> {
  Expr *array;
  Expr *index;
  /// Checked: the language itself makes an index out of range a run-time error.
  bool isRangeChecked = false;
  /// The index follows a comma. `a[i, j]` is stored as `a[i][j]`, with this flag set for `j`.
  bool followsComma = false;
};

struct FieldExpr : NodeOf<Expr, NodeKind::FieldExpr> {
  Expr *record;
  Name name;
  const Field *field = nullptr; ///< Checked.
  /// Bound: the declaration that `m.x` refers to, if `m` is a module. The checker then replaces
  /// this node with a NameExpr.
  Decl *member = nullptr;
};

/// A call goes to `routine` if there is one, else to `function`, else to the value of `callee`. A
/// routine takes aggregates by address. If it returns one, its first argument is the address at
/// which to store the result.
struct CallExpr : NodeOf<Expr, NodeKind::CallExpr> {
  /// Null if the checker made the call, to implement a built-in operation with a routine.
  Expr *callee;
  ExprList arguments;
  const FunDecl *function = nullptr; ///< Checked.
  const Routine *routine = nullptr;  ///< Checked.
  /// Checked: an argument that must be evaluated after all the others.
  const Expr *lastArgument = nullptr;
};

/// Extends or truncates a value to the width of its new type. A cast that is addressable
/// reinterprets the operand's memory instead.
struct CastExpr : NodeOf<Expr, NodeKind::CastExpr> {
  Expr *operand;
  /// Null if the checker added the cast.
  TypeExpr *target = nullptr;
};

struct SizeOfExpr : NodeOf<Expr, NodeKind::SizeOfExpr> {
  TypeExpr *operand;
};

struct NewExpr : NodeOf<Expr, NodeKind::NewExpr> {
  Expr *size;
};

struct DeleteExpr : NodeOf<Expr, NodeKind::DeleteExpr> {
  Expr *pointer;
};

/// Added by the checker: a copy of a value in memory, which later side effects cannot change.
struct CopyExpr : NodeOf<Expr, NodeKind::CopyExpr> {
  Expr *operand;
  /// Whether the copy lives until the function returns, or only until the end of the statement.
  bool livesUntilReturn = false;
};

/// Added by the checker: ends the program with a run-time error instead of evaluating `original`.
struct FailExpr : NodeOf<Expr, NodeKind::FailExpr> {
  llvm::StringRef message;
  Expr *original = nullptr;
};

/// Evaluates its items in order. Unless its type is void, it has the value of the last one.
struct BlockExpr : NodeOf<Expr, NodeKind::BlockExpr> {
  ExprList items;
};

/// When the variables of a scope get their starting values.
enum class Initialization : uint8_t { OnFunctionEntry, OnScopeEntry };

/// `where` and `let`: declarations, and the expression that they are visible in.
struct ScopeExpr : NodeOf<Expr, NodeKind::ScopeExpr> {
  llvm::ArrayRef<Decl *> decls;
  Expr *body;
  Initialization initialization;
};

/// Unless its type is void, it yields the value that it stored.
struct AssignExpr : NodeOf<Expr, NodeKind::AssignExpr> {
  Expr *target;
  Expr *value;
  /// Whether `value` is evaluated before the address of `target`, or after it.
  bool evaluatesValueFirst = false;
  /// Checked: the value is text to add to the end of the target.
  bool appends = false;
};

/// Unless its type is void, it yields the value of the branch that ran.
struct IfExpr : NodeOf<Expr, NodeKind::IfExpr> {
  Expr *condition;
  Expr *thenBranch;
  Expr *elseBranch = nullptr;
};

struct WhileExpr : NodeOf<Expr, NodeKind::WhileExpr> {
  Expr *condition;
  Expr *body;
};

/// A counting loop whose counter is an ordinary variable. The bound and the step are evaluated
/// again in every iteration.
struct ForExpr : NodeOf<Expr, NodeKind::ForExpr> {
  Expr *counter;
  Expr *start;
  Expr *bound;
  /// Null for a step of 1.
  Expr *step;
  Expr *body;
  /// Whether the loop tests `counter <= bound` and not `counter < bound`. Such a loop also ends
  /// where the counter would wrap around.
  bool includesBound;
};

struct ReturnExpr : NodeOf<Expr, NodeKind::ReturnExpr> {
  Expr *value = nullptr;
};

/// Runs `body` for each element of `source` or, if `last` is not null, for each value from `source`
/// through `last`. Both are evaluated once, and an aggregate source does not change during the
/// loop.
struct ForEachExpr : NodeOf<Expr, NodeKind::ForEachExpr> {
  VarDecl *variable;
  Expr *source;
  Expr *last;
  Expr *body;
};

/// Leaves the innermost loop.
struct ExitExpr : NodeOf<Expr, NodeKind::ExitExpr> {};

/// An array or map literal. The items are the array's elements in row-major order, or the map's
/// keys and values alternately.
struct ListExpr : NodeOf<Expr, NodeKind::ListExpr> {
  ExprList items;
  bool isMap;
};

/// Added by the checker: the address of the type descriptor that the run-time library needs.
struct TypeInfoExpr : NodeOf<Expr, NodeKind::TypeInfoExpr> {
  const Type *described;
};

} // namespace pins
