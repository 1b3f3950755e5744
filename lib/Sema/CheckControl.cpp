// Blocks, branches and loops.

#include "Basic/Text.h"
#include "Sema/Checker.h"
#include "pins/AST/Walk.h"

#include "llvm/Support/SaveAndRestore.h"

namespace pins {

Expr *Checker::checkErrorExpr(ErrorExpr &node) {
  for (Expr *&part : node.parts)
    check(part);
  return failed(node);
}

bool Checker::warnIfDoubleSign(const Expr &statement) {
  const auto *outer = llvm::dyn_cast<UnaryExpr>(&statement);
  const auto *inner = outer ? llvm::dyn_cast<UnaryExpr>(outer->operand) : nullptr;
  if (!inner || inner->op != outer->op || inner->op == UnaryOp::Not ||
      !inner->operand->isAddressable || inner->span.begin != outer->span.begin + 1)
    return false;
  std::string place = sources_.text(inner->operand->span).str();
  std::string sign = sourceOf(outer->span.first());
  diagnostics_.report(Diag::DoubleSign, statement.span, quoted(sign + sign))
      .help("to change the variable, assign to it",
            {{statement.span, (rules_.assignment.before + place + " = " + place + " " + sign +
                               " 1" + rules_.assignment.after)
                                  .str()}});
  return true;
}

void Checker::checkStatement(Expr *&statement) {
  check(statement);
  warnIfDoubleSign(*yieldingExpr(statement));
  const auto *binary = llvm::dyn_cast<BinaryExpr>(skipParens(statement));
  if (!binary || !isComparison(binary->op) || binary->type->isError())
    return;
  Diagnostic &warning = diagnostics_.report(Diag::UnusedComparison, binary->operatorSpan);
  if (binary->op == BinaryOp::Equal && binary->left->isAddressable)
    warning.help("an assignment is written with " + quoted(rules_.assignmentSymbol));
}

Expr *Checker::checkBlockExpr(BlockExpr &node) {
  if (node.items.empty())
    return typed(node, voidType());
  for (Expr *&statement : node.items.drop_back())
    checkStatement(statement);
  return typed(node, check(node.items.back()));
}

void Checker::checkCondition(Expr *&condition) {
  llvm::SaveAndRestore<const Expr *> inside(condition_, condition);
  checkAs(condition, truthType(), "a condition");
}

Expr *Checker::checkIfExpr(IfExpr &node) {
  checkCondition(node.condition);
  checkStatement(node.thenBranch);
  if (node.elseBranch)
    checkStatement(node.elseBranch);
  return typed(node, voidType());
}

Expr *Checker::checkWhileExpr(WhileExpr &node) {
  checkCondition(node.condition);
  checkStatement(node.body);
  return typed(node, voidType());
}

Expr *Checker::checkForExpr(ForExpr &node) {
  checkAs(node.counter, intType(), "the counter of a loop");
  checkAs(node.start, intType(), "the start of a loop");
  checkAs(node.bound, intType(), "the bound of a loop");
  if (node.step)
    checkAs(node.step, intType(), "the step of a loop");
  warnIfLoopIsEmpty(*node.start, *node.bound, node.includesBound, node.step);
  checkStatement(node.body);
  return typed(node, voidType());
}

/// A range that ends just where it starts gets no warning: that is how an empty one is written.
void Checker::warnIfLoopIsEmpty(const Expr &start, const Expr &bound, bool includesBound,
                                const Expr *step) {
  std::optional<int64_t> first = foldInteger(start);
  std::optional<int64_t> last = foldInteger(bound);
  bool startsPastBound = first && last && *first > *last && (!includesBound || *first - 1 != *last);
  bool stepsDown = step && foldInteger(*step).value_or(0) < 0;
  if (!startsPastBound && !stepsDown)
    return;
  diagnostics_
      .report(Diag::LoopNeverRuns, startsPastBound ? start.span.through(bound.span) : step->span,
              startsPastBound ? "never runs, because it starts above its bound"
                              : "cannot count down, because it runs only while its counter is "
                                "below the bound")
      .help("a 'for' only counts up; count down with 'while'");
}

} // namespace pins
