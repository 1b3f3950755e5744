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
  /// The declaration is used only by code in the same compilation.
  Internal,
  /// The declaration is used by other object files, or is defined in one of them.
  External,
  /// The declaration is defined in C, and follows C's conventions.
  C,
};

/// A predeclared name, such as a library function, has a Decl with an invalid span.
struct Decl : Node {
  using Node::Node;
  static bool classof(const Node *node) { return node->kind < NodeKind::ErrorTypeExpr; }

  bool isUsed = false; ///< Bound.
  Linkage linkage = Linkage::Internal;
  Name name;
  /// The symbol name in object files, if the language prescribes one.
  const Identifier *symbol = nullptr;
  FunDecl *owner = nullptr;   ///< Bound: the enclosing function, or null at the top level.
  const Type *type = nullptr; ///< Checked.
};

struct TypeDecl : NodeOf<Decl, NodeKind::TypeDecl> {
  TypeExpr *definition;
};

enum class VarRole : uint8_t {
  Variable,
  /// The variable of a ForEachExpr. If the elements are aggregates, it refers to the current
  /// element and is not a copy.
  LoopVariable,
  /// A parameter that is passed by value. The caller copies an aggregate argument.
  ValueParameter,
  /// Also passed by value, but the called function copies an aggregate argument.
  CopyingParameter,
  /// A parameter that is passed by reference.
  ReferenceParameter,
};

enum class Access : uint8_t { ReadWrite, ReadOnly, WriteOnly };

struct VarDecl : NodeOf<Decl, NodeKind::VarDecl> {
  /// Null if the type is inferred from the value. Variables that are declared together share one
  /// TypeExpr.
  TypeExpr *typeExpr;
  VarRole role = VarRole::Variable;
  Access access = Access::ReadWrite;
  /// Checked: the number of zero bytes stored after the value, so that reading the variable through
  /// a cast to a wider type stays in bounds.
  uint8_t padding = 0;
  /// Bound: the value of a constant that other constant expressions may use.
  std::optional<int32_t> knownValue = std::nullopt;
  Expr *initializer = nullptr;
  /// Bound: this is a local variable or a parameter, and a nested function uses it.
  bool isCaptured = false;

  bool isParameter() const { return role >= VarRole::ValueParameter; }
};

/// How a function returns an aggregate.
enum class ResultPassing : uint8_t {
  /// The result is copied into memory that the caller provides.
  Copy,
  /// The function returns the address of the aggregate, which is known to outlive the call.
  Reference,
  /// Decided at run time: a copy if the aggregate is local to the returning call, else its address.
  ReferenceOrCopy,
};

struct FunDecl : NodeOf<Decl, NodeKind::FunDecl> {
  llvm::ArrayRef<VarDecl *> parameters;
  TypeExpr *resultExpr;
  /// Null if the function is defined outside the program.
  Expr *body = nullptr;
  /// Checked: the run-time routine that implements this function, if any. The body is then never
  /// run.
  const Routine *routine = nullptr;
  /// Bound: the next function of the same name in the same scope.
  FunDecl *nextOverload = nullptr;
  /// A syntax error spoiled the header, so calls cannot be checked against it.
  bool hasBrokenHeader = false;
  /// The source does not declare this function: the parser made it to hold top-level code.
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
    /// The module was compiled earlier, and its import file describes it.
    ImportFile,
    /// The module is written in C, and an import file describes it.
    CImportFile,
  };
  struct Import {
    Name name;
    ModuleDecl *module = nullptr; ///< Bound.
  };

  Origin origin;
  llvm::MutableArrayRef<Import> imports;
  /// The function that runs the module's top-level code. Its body is a ScopeExpr that holds all the
  /// module's declarations.
  FunDecl *initializer;
  /// Checked: the text of the module's import file. It is the same whether the module was read from
  /// its source or from that file.
  llvm::StringRef interface = "";

  llvm::ArrayRef<Decl *> members() const;
};

/// "type", "variable", "constant", "parameter", "function" or "module".
llvm::StringRef describeKind(const Decl &decl);

} // namespace pins
