// The typing rules of PROTEUS, in which arrays and records are values like any other.

#include "Languages/Proteus/Proteus.h"
#include "pins/AST/Walk.h"

using llvm::isa;

namespace pins::proteus {
namespace {

using enum TypeKind;

TypeRules typeRules() {
  return {.primitives = {{Void, "{}", 0},
                         {Bool, "bool", 1},
                         {Int, "int", 4, true},
                         {Real, "real", 8},
                         {String, "string", 8}},
          .arithmetic = {Int, Real},
          .comparable = {Int, Real, Bool, String, Pointer},
          .addressOf = {"&", ""},
          .follow = {"(*", ")"},
          .shortestArray = 0,
          .foldsLengths = true,
          .comparesFieldNames = false};
}

class ProteusChecker : public Checker {
public:
  explicit ProteusChecker(const CheckerInput &input) : Checker(input, typeRules()) {}

private:
  void checkFunction(FunDecl &function) override {
    if (function.isProgramBody)
      check(function.body);
    else
      Checker::checkFunction(function);
  }

  /// Makes sure that later side effects cannot change the value of `operand`.
  void fixValue(Expr *&operand) {
    // The result of a call is a copy already.
    if (operand->type->isAggregate() && !isa<CallExpr>(skipParens(operand)))
      operand = typed(*program_.make<CopyExpr>(operand->span, operand), operand->type);
  }

  Expr *checkCallExpr(CallExpr &node) override {
    Checker::checkCallExpr(node);
    for (Expr *&argument : node.arguments)
      fixValue(argument);
    return &node;
  }

  Expr *checkIndexExpr(IndexExpr &node) override {
    Checker::checkIndexExpr(node);
    node.isRangeChecked = true;
    node.isAddressable = node.array->isAddressable;
    if (!node.isAddressable && !isa<IntLiteral, NameExpr>(node.index))
      fixValue(node.array);
    return &node;
  }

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

  Expr *checkAssignExpr(AssignExpr &node) override {
    const Type *type = checkAssignment(node);
    if (type->isError())
      return failed(node);
    if (!isa<NameExpr>(node.target))
      diagnostics_.report(Diag::AssignmentToPart, node.target->span);
    return typed(node, type);
  }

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
      error.help("a number is no truth value: compare it with something");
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
      suggestFollowing(error, *node.array);
  }
};

} // namespace

void check(const CheckerInput &input) {
  ProteusChecker(input).checkProgram();
}

} // namespace pins::proteus
