// The type checker.

#pragma once

#include "Sema/LikelyBugs/LikelyBugs.h"
#include "Sema/TypeEquality.h"
#include "Sema/TypeLayout.h"
#include "Sema/TypeRules.h"
#include "pins/AST/Program.h"
#include "pins/Basic/Diagnostic.h"
#include "pins/Basic/SourceManager.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringMap.h"

#include <array>

namespace pins {

/// Everything that a checker reads and writes.
struct CheckerInput {
  Program &program;
  const SourceManager &sources;
  DiagnosticEngine &diagnostics;
  /// If not null, this gets the size of the program's largest type.
  uint64_t *largestTypeBytes = nullptr;
};

/// Gives every expression of a bound program its type. This class has the rules that languages
/// agree on; each language hands it a table of TypeRules and overrides what else differs.
///
/// An expression with a mistake gets the error type, which every rule accepts in silence.
class Checker {
public:
  virtual ~Checker() = default;

  void checkProgram();

protected:
  Checker(const CheckerInput &input, TypeRules rules);

  /// Runs once the top-level declarations have their types, and before any body is checked.
  virtual void checkTopLevel() {}
  virtual void checkFunction(FunDecl &function);
  /// The valid indices of an array.
  struct IndexRange {
    int64_t first;
    uint64_t length;
  };
  /// Evaluates the length or the bounds of an array type. Returns nothing after an error.
  virtual std::optional<IndexRange> evaluateIndices(ArrayTypeExpr &syntax);
  /// Checks a type once it is laid out.
  virtual void checkTypeExpr(const TypeExpr &type);
  /// Whether `value` may stand where `wanted` is needed. May warn, or wrap it in a conversion.
  virtual bool converts(Expr *&value, const Type *wanted);
  /// The type that both operands convert to, or null if there is none.
  virtual const Type *commonType(BinaryExpr &node);
  /// Checks an expression whose value is dropped.
  virtual void checkStatement(Expr *&statement);

  // Hooks that may add help to an error, for the mistakes that are common in the language.
  virtual void explainMismatch(Diagnostic &error, const Expr &value, const Type *wanted) = 0;
  /// Like explainMismatch, for an operand, a condition or an index.
  virtual void explainOperand(Diagnostic &error, const Expr &value, const Type *wanted) {
    explainMismatch(error, value, wanted);
  }
  virtual void explainNotAllowed(Diagnostic & /*error*/, const Type * /*type*/) {}
  virtual void explainNotIndexable(Diagnostic & /*error*/, const IndexExpr & /*node*/) {}
  /// The edits that make the length of `value` out of `value.length`, which spans `whole`.
  virtual std::vector<Edit> spellLength(const Expr &value, Span whole);

  // One rule for each kind of expression. It returns the node with its type, or a replacement.
// NOLINTNEXTLINE(bugprone-macro-parentheses): Name is a type.
#define EXPR(Name) virtual Expr *check##Name(Name &node);
#include "pins/AST/Nodes.def"

  /// Checks `expr`, which may be replaced, and returns its type.
  const Type *check(Expr *&expr);
  /// Sets the type of `node` and returns the node.
  static Expr *typed(Expr &node, const Type *type, bool isAddressable = false);
  /// Gives `node` the error type and returns the node.
  Expr *failed(Expr &node) { return typed(node, errorType()); }

  // Steps that a language's own rules may build on.
  void declareAll(llvm::ArrayRef<Decl *> decls);
  void checkVariable(VarDecl &variable);
  void checkBodies(llvm::ArrayRef<Decl *> decls);
  /// The next five take a node whose operands are already checked.
  Expr *checkOperator(BinaryExpr &node);
  Expr *checkUnaryOperator(UnaryExpr &node);
  Expr *selectElement(IndexExpr &node);
  Expr *selectField(FieldExpr &node);
  void checkArguments(CallExpr &call, const FunctionType &type);
  /// The kinds of types that `op` accepts.
  virtual TypeKinds operandsOf(BinaryOp op) const;
  const Type *makeArray(const Type *element, IndexRange indices, Span span,
                        bool isInnerDimension = false);
  const Type *makeContainer(const Type *key, const Type *element, Span span);
  /// Lays out and checks the types that were built since the last call.
  void finishTypes();
  /// Whether `expr` contains a syntax error or an unbound name.
  static bool hasEarlierError(const Expr &expr);

  // Requirements. Each reports if it is not met, and returns the error for adding notes.
  /// `value` is already checked; `what` names it, as in "the condition".
  Diagnostic *requireType(Expr *&value, const Type *wanted, const llvm::Twine &what);
  Diagnostic *requireKind(const TypeKinds &allowed, const Type *type, Span span,
                          llvm::StringRef what);
  Diagnostic *requireAddressable(const Expr &expr, llvm::StringRef purpose);
  /// Checks `value`, and requires its type to equal `wanted` or to convert to it. Type names are
  /// ignored in the comparison.
  void checkAs(Expr *&value, const Type *wanted, const llvm::Twine &what);
  void checkCondition(Expr *&condition);
  /// Checks both sides of an assignment, and returns the type of the value that is stored.
  const Type *checkAssignment(AssignExpr &node, bool needsAddress = true);
  void checkIntegerRange(IntLiteral &literal, bool isNegated);

  // Types.
  const Type *primitive(TypeKind kind) const { return primitives_[static_cast<size_t>(kind)]; }
  const Type *errorType() const { return primitive(TypeKind::Error); }
  const Type *voidType() const { return primitive(TypeKind::Void); }
  const Type *intType() const { return primitive(TypeKind::Int); }
  const Type *truthType() const { return primitive(rules_.truth); }
  const Type *pointerTo(const Type *target);
  const Type *resolveType(TypeExpr &typeExpr);
  bool areEqual(const Type *left, const Type *right);
  std::optional<int64_t> foldInteger(const Expr &expr) const;

  // Words for messages.
  /// The type in quotes as the user wrote it. For a type name, its underlying type follows.
  std::string describe(const Type *type) const;
  std::string sourceOf(Span span) const;
  void noteDeclaration(Diagnostic &diagnostic, const Expr &expr) const;

  // Suggestions.cpp
  /// If `value` only needs its address taken, or to be dereferenced, adds that help and returns
  /// true.
  bool explainPointerMismatch(Diagnostic &error, const Expr &value, const Type *wanted);
  /// Adds the help to dereference `pointer`.
  void suggestDereference(Diagnostic &error, const Expr &pointer) const;
  /// Adds the help to make a truth value of `value`, by comparing it with `zero`.
  void suggestComparison(Diagnostic &error, const Expr &value, llvm::StringRef zero = "0") const;
  /// If `value` is a character where a string is wanted, or the reverse, adds that help and returns
  /// true.
  bool explainWrongQuotes(Diagnostic &error, const Expr &value, const Type *wanted) const;
  /// Whether `value` is a number that was hardly meant as the code of a character: a digit may lack
  /// its quotes.
  static bool isDoubtfulCode(const Expr &value, const Type *wanted);

  // CheckControl.cpp
  /// Warns of a counting loop that cannot run. `step` may be null.
  void warnIfLoopIsEmpty(const Expr &start, const Expr &bound, bool includesBound,
                         const Expr *step);
  /// If `statement` is `++i` or `--i`, warns that it does nothing and returns true.
  bool warnIfDoubleSign(const Expr &statement);

  /// The top-level function `name`, or null.
  FunDecl *findFunction(llvm::StringRef name) const;

  Program &program_;
  const SourceManager &sources_;
  DiagnosticEngine &diagnostics_;
  const TypeRules rules_;
  /// The function whose body is being checked.
  FunDecl *function_ = nullptr;

private:
  Diagnostic &reportMismatch(const Expr &value, const Type *wanted, const llvm::Twine &what);

  // Suggestions.cpp
  void suggestPrinter(const NameExpr &callee, const Expr &argument);
  void explainMissingField(Diagnostic &error, const FieldExpr &node);

  // CheckTypes.cpp
  const Type *buildType(TypeExpr &typeExpr);
  const Type *buildArrayType(ArrayTypeExpr &syntax);
  const Type *buildRecordType(RecordTypeExpr &syntax);
  const Type *buildFunctionType(llvm::ArrayRef<TypeExpr *> parameters, TypeExpr &result);
  std::optional<uint64_t> evaluateLength(Expr *&length);
  // CheckDecls.cpp
  void buildTypeOf(Decl &decl);
  void checkHeader(FunDecl &function);

  // CheckOperators.cpp
  Diagnostic &reportBadOperand(Span operatorSpan, const Expr &operand, const TypeKinds &allowed);
  void explainBadOperand(Diagnostic &error, const Expr &operand, const TypeKinds &allowed);
  bool checkOperandKinds(const BinaryExpr &node);

  // CheckPlaces.cpp
  void warnIfOutOfRange(const IndexExpr &node, const ArrayType &array);
  const Field *findField(const RecordType &record, llvm::StringRef name);

  /// Indexed by TypeKind, where the primitive kinds come before Pointer. An entry is null if the
  /// language lacks that type.
  std::array<const Type *, static_cast<size_t>(TypeKind::Pointer)> primitives_{};
  llvm::DenseMap<const Type *, const Type *> pointers_;
  llvm::DenseMap<std::pair<const RecordType *, llvm::StringRef>, const Field *> fields_;
  TypeEquality equality_;
  TypeLayout layout_;
  uint64_t *largestTypeBytes_;
  /// Composite types that are built, but not yet laid out and checked.
  std::vector<const TypeExpr *> newTypes_;
  /// The total sizes of the global variables, and of the current function's variables. Each stops
  /// growing once it is past the limit, so that the error is reported once.
  uint64_t globalBytes_ = 0;
  uint64_t localBytes_ = 0;
  /// The operand of the unary minus that is being checked. A literal there may exceed the largest
  /// integer by one, as in `-2147483648`.
  const Expr *negatedLiteral_ = nullptr;
  bool isInArrayLength_ = false;
  /// The condition that is being checked.
  const Expr *condition_ = nullptr;
  /// For each undeclared name such as `print`: the position of its error, if that lacked edits.
  llvm::StringMap<std::optional<size_t>> printErrors_;
  LikelyBugs likelyBugs_;
};

} // namespace pins
