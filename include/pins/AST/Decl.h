// Declarations of types, variables, functions and modules.

#pragma once

#include "pins/AST/Node.h"
#include "pins/AST/Routine.h"
#include "pins/AST/TypeExpr.h"

#include "llvm/ADT/ArrayRef.h"

#include <optional>

namespace pins {

struct FunDecl;

enum class Linkage : uint8_t {
  /// Only code that is compiled with it uses it.
  Internal,
  /// Other object files use it, or one of them defines it.
  External,
  /// It is defined in C, and follows C's conventions.
  C,
};

/// A declaration that the language provides has an invalid span.
struct Decl : Node {
  using Node::Node;
  static bool classof(const Node *node) { return node->kind < NodeKind::ErrorTypeExpr; }

  bool isUsed = false; ///< Bound.
  Linkage linkage = Linkage::Internal;
  Name name;
  /// Its name in object files, if the language prescribes one.
  const Identifier *symbol = nullptr;
  FunDecl *owner = nullptr;   ///< Bound: the enclosing function, or null at the top level.
  const Type *type = nullptr; ///< Checked.
};

struct TypeDecl : NodeOf<Decl, NodeKind::TypeDecl> {
  TypeExpr *definition;
};

enum class VarRole : uint8_t {
  Variable,
  /// The variable of a ForEachExpr. For an aggregate it is another name for the element.
  LoopVariable,
  /// A parameter that holds a copy of its argument. The caller makes the copy of an aggregate.
  ValueParameter,
  /// The same, but the function makes the copy of an aggregate.
  CopyingParameter,
  /// A parameter that is another name for its argument.
  ReferenceParameter,
};

enum class Access : uint8_t { ReadWrite, ReadOnly, WriteOnly };

struct VarDecl : NodeOf<Decl, NodeKind::VarDecl> {
  /// Null if the type follows from the value. Names that are declared together share it.
  TypeExpr *typeExpr;
  VarRole role = VarRole::Variable;
  Access access = Access::ReadWrite;
  /// Checked: zero bytes after the value, which the program may look at through a cast.
  uint8_t padding = 0;
  /// Bound: the value of a constant that other constant expressions may use.
  std::optional<int32_t> knownValue = std::nullopt;
  Expr *initializer = nullptr;
  /// Bound: it is local to a function, and a function inside that one names it.
  bool isCaptured = false;

  bool isParameter() const { return role >= VarRole::ValueParameter; }
};

/// How a function returns an aggregate.
enum class ResultPassing : uint8_t {
  Copy,
  /// The aggregate itself, which is known to outlive the call.
  Reference,
  /// The aggregate itself, or a copy if it turns out to lie in the activation that is ending.
  ReferenceOrCopy,
};

struct FunDecl : NodeOf<Decl, NodeKind::FunDecl> {
  llvm::ArrayRef<VarDecl *> parameters;
  TypeExpr *resultExpr;
  /// Null if the function is defined outside the program.
  Expr *body = nullptr;
  /// Checked: the run-time routine that calls go to. If there is one, the body is never run.
  const Routine *routine = nullptr;
  /// Bound: the next function of the same name in the same scope.
  FunDecl *nextOverload = nullptr;
  /// A syntax error spoiled the header, so calls cannot be checked against it.
  bool hasBrokenHeader = false;
  /// The language made this function to hold top-level code.
  bool isProgramBody = false;
  ResultPassing resultPassing = ResultPassing::Copy; ///< Checked.

  const Type *resultType() const { return resultExpr->type; }
  /// Whether the caller must provide room for the result.
  bool needsResultSlot() const {
    return resultType()->isAggregate() && resultPassing != ResultPassing::Reference;
  }
  bool isDefinedHere() const { return body != nullptr && routine == nullptr; }
};

struct ModuleDecl : NodeOf<Decl, NodeKind::ModuleDecl> {
  enum class Origin : uint8_t {
    Source,
    /// It was compiled earlier, and its import file describes it.
    ImportFile,
    /// It is an import file for code in C.
    CImportFile,
  };
  struct Import {
    Name name;
    ModuleDecl *module = nullptr; ///< Bound.
  };

  Origin origin;
  llvm::MutableArrayRef<Import> imports;
  /// Its body is a ScopeExpr with all that the module declares.
  FunDecl *initializer;
  /// Checked: the text of its import file, the same however the module was read.
  llvm::StringRef interface = "";

  llvm::ArrayRef<Decl *> members() const;
};

/// "type", "variable", "constant", "parameter", "function" or "module".
llvm::StringRef describeKind(const Decl &decl);

} // namespace pins
