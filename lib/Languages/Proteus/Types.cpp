// The typing rules of PROTEUS, in which arrays and records are values like any other.
// Citations are sections of the language's definition, with their headings put into English.

#include "Languages/Proteus/Proteus.h"
#include "pins/AST/Walk.h"

using llvm::isa;

namespace pins::proteus {
namespace {

using enum TypeKind;

TypeRules typeRules() {
  // 3.2.2, "Basic data types". The definition is silent on their sizes.
  return {.primitives = {{Void, "{}", 0},
                         {Bool, "bool", 1},
                         {Int, "int", 4, true},
                         {Real, "real", 8},
                         {String, "string", 8}},
          .arithmetic = {Int, Real},                        // 3.2.3, "Arithmetic operators"
          .comparable = {Int, Real, Bool, String, Pointer}, // 3.2.3, "Comparison operators"
          .addressOf = {"&", ""},
          .follow = {"(*", ")"},
          .assignment = {"{ ", " }"},
          .notEqualSymbol = "<>",
          .printers = {{Int, "putInt"}, {String, "putString"}},
          .printersEndLines = true,
          // 3.2.2 takes any `int` expression as a length; pinsc needs a constant one.
          .shortestArray = 0,
          .foldsLengths = true,
          // The definition is silent on when two types are equal; see docs/proteus.md.
          .comparesFieldNames = false};
}

class ProteusChecker : public Checker {
public:
  explicit ProteusChecker(const CheckerInput &input) : Checker(input, typeRules()) {}

private:
  /// 3.2.1: a function's body has its result type. No rule restricts the program's own type.
  void checkFunction(FunDecl &function) override {
    if (function.isProgramBody)
      check(function.body);
    else
      Checker::checkFunction(function);
  }

  /// Copies an array or a record, so that later side effects cannot change the value of `operand`.
  void copyIfAggregate(Expr *&operand) {
    // The result of a call is a copy already.
    if (operand->type->isAggregate() && !isa<CallExpr>(skipParens(operand)))
      operand = typed(*program_.make<CopyExpr>(operand->span, operand), operand->type);
  }

  /// 3.2.3, "Compound expressions". The definition is silent on how arguments are passed; pinsc
  /// copies them.
  Expr *checkCallExpr(CallExpr &node) override {
    Checker::checkCallExpr(node);
    for (Expr *&argument : node.arguments)
      copyIfAggregate(argument);
    return &node;
  }

  /// 3.2.3, "Compound expressions". The definition is silent on an index out of range; pinsc stops
  /// the program.
  Expr *checkIndexExpr(IndexExpr &node) override {
    Checker::checkIndexExpr(node);
    node.isRangeChecked = true;
    node.isAddressable = node.array->isAddressable;
    if (!node.isAddressable && !isa<IntLiteral, NameExpr>(node.index))
      copyIfAggregate(node.array);
    return &node;
  }

  /// 3.2.3, "Pointer operators", lets `&` take any expression. The definition is silent on what
  /// `&(a + b)` points at; pinsc makes a copy that lives until the function returns.
  Expr *checkAddressOfExpr(AddressOfExpr &node) override {
    const Type *type = check(node.operand);
    if (type->isError())
      return failed(node);
    if (!node.operand->isAddressable) {
      diagnostics_.report(Diag::AddressOfCopy, node.operand->span)
          .help("to point at a value, store it in a variable first");
      node.operand = typed(
          *program_.make<CopyExpr>(node.operand->span, node.operand, /*livesUntilReturn=*/true),
          type);
    }
    return typed(node, pointerTo(type));
  }

  /// 3.2.3, "Compound expressions": both sides have one type, which is also that of the assignment.
  /// The rule has a name as the target; beyond the definition, any addressable expression will do.
  Expr *checkAssignExpr(AssignExpr &node) override {
    const Type *type = checkAssignment(node);
    if (type->isError())
      return failed(node);
    if (!isa<NameExpr>(node.target))
      diagnostics_.report(Diag::AssignmentToPart, node.target->span);
    return typed(node, type);
  }

  /// 3.2.3, "Compound expressions": with `else`, both branches have one type, which is also that of
  /// the `if`. Without `else`, the `if` is void.
  Expr *checkIfExpr(IfExpr &node) override {
    if (!node.elseBranch)
      return Checker::checkIfExpr(node);
    checkCondition(node.condition);
    const Type *thenType = check(node.thenBranch);
    const Type *elseType = check(node.elseBranch);
    if (areEqual(thenType, elseType))
      return typed(node, elseType->isError() ? elseType : thenType);

    const Expr &thenValue = *yieldingExpr(node.thenBranch);
    const Expr &elseValue = *yieldingExpr(node.elseBranch);
    Diagnostic &error = diagnostics_.report(Diag::BranchMismatch, elseValue.span,
                                            describe(thenType), describe(elseType));
    error.note(thenValue.span, "the first branch ends here");
    if (thenType->isVoid() || elseType->isVoid())
      suggestVoidEnd(error, thenType->isVoid() ? *node.elseBranch : *node.thenBranch);
    return failed(node);
  }

  static void suggestVoidEnd(Diagnostic &error, const Expr &value) {
    error.help("to drop the value, end with {}", {{Span::at(value.span.end), ", {}"}});
  }

  void explainMismatch(Diagnostic &error, const Expr &value, const Type *wanted) override {
    if (explainPointerMismatch(error, value, wanted))
      return;
    if (wanted->isVoid() && &value == yieldingExpr(function_->body))
      suggestVoidEnd(error, *function_->body);
    else if (isa<IntLiteral>(value) && wanted->is(Real))
      error.help("a real number has a point", {{Span::at(value.span.end), ".0"}});
    else if (wanted->is(Bool) && value.type->is(Int))
      suggestComparison(error, value);
    else if (isa<IfExpr>(value) && value.type->isVoid())
      error.help("an 'if' has a value only if it has an 'else', and both branches end in one");
    else if (value.type->is(String) || wanted->is(String))
      error.help(
          "strings can only be stored, compared and printed; numbers are printed with putInt");
    else if (rules_.arithmetic.contains(wanted) && rules_.arithmetic.contains(value.type))
      error.help("there is no conversion between 'int' and 'real'");
  }

  void explainNotIndexable(Diagnostic &error, const IndexExpr &node) override {
    const auto *pointer = node.array->type->as<PointerType>();
    if (pointer && pointer->target->is(Array))
      suggestDereference(error, *node.array);
  }
};

} // namespace

void check(const CheckerInput &input) {
  ProteusChecker(input).checkProgram();
}

} // namespace pins::proteus
