#include "Smith/Miniatures/Features.h"

#include <algorithm>

namespace smith {

Feature featureOfCall(const Function &caller, const Function &callee) {
  if (!callee.parent) {
    const Function *outermost = &caller;
    while (outermost->parent)
      outermost = outermost->parent;
    return &callee == outermost ? Feature::Recursion : Feature::Calls;
  }
  if (callee.parent == &caller)
    return Feature::NestedFunctions;
  if (&callee == &caller)
    return Feature::NestedRecursion;
  return callee.parent == caller.parent ? Feature::SiblingCalls : Feature::OutwardCalls;
}

Feature featureOfUse(int level, const Variable &variable) {
  if (variable.level == 0)
    return Feature::Globals;
  if (variable.level == level)
    return Feature::Locals;
  return variable.level == level - 1 ? Feature::OuterVariables : Feature::DistantVariables;
}

namespace {

class FeatureFinder {
public:
  FeatureFinder(Features &found, const Function &function, int level)
      : found_(found), function_(function), level_(level) {}

  void findAll() {
    visit(function_.body);
    visit(function_.result);
    for (const Function &nested : function_.nested)
      FeatureFinder(found_, nested, level_ + 1).findAll();
  }

private:
  bool isParameter(const Variable *variable) const {
    return std::ranges::any_of(function_.parameters,
                               [&](const Variable &parameter) { return &parameter == variable; });
  }

  void visit(const Block &block) {
    for (const Stmt &stmt : block) {
      if (stmt.kind != StmtKind::Assign)
        found_.insert(stmt.kind == StmtKind::If ? Feature::If : Feature::While);
      if (!stmt.otherwise.empty())
        found_.insert(Feature::Else);
      if (stmt.kind == StmtKind::Assign && isParameter(stmt.operands[0].variable))
        found_.insert(Feature::AssignedParameters);
      for (const Expr &operand : stmt.operands)
        visit(operand);
      visit(stmt.body);
      visit(stmt.otherwise);
    }
  }

  void visit(const Expr &expr) {
    visitNode(expr);
    for (const Expr &operand : expr.operands) {
      if (operand.kind == ExprKind::Call)
        found_.insert(expr.kind == ExprKind::Call ? Feature::CallsAsArguments
                                                  : Feature::CallsAsOperands);
      visit(operand);
    }
  }

  void visitNode(const Expr &expr) {
    switch (expr.kind) {
    case ExprKind::Constant:
      if (expr.value > LargestSmallNumber)
        found_.insert(Feature::LargeNumbers);
      break;
    case ExprKind::Variable:
      visitVariable(*expr.variable);
      break;
    case ExprKind::Binary:
      visitOperator(expr.op);
      break;
    case ExprKind::Call:
      found_.insert(featureOfCall(function_, *expr.callee));
      break;
    case ExprKind::AddressOf:
      found_.insert(Feature::Pointers);
      break;
    case ExprKind::Negate:
      found_.insert(Feature::Negation);
      break;
    case ExprKind::Not:
      found_.insert(Feature::Logic);
      break;
    case ExprKind::AssignThen:
      found_.insert(Feature::BlockOperands);
      if (isParameter(expr.operands[0].variable))
        found_.insert(Feature::AssignedParameters);
      break;
    default:
      break;
    }
  }

  void visitVariable(const Variable &variable) {
    found_.insert(isParameter(&variable) ? Feature::Parameters : featureOfUse(level_, variable));
    if (variable.type == Type::Array)
      found_.insert(variable.level == 0 ? Feature::Arrays : Feature::LocalArrays);
    if (variable.type == Type::Matrix)
      found_.insert(Feature::Matrices);
    if (variable.type == Type::ArrayPointer)
      found_.insert(Feature::ArrayPointers);
    if (variable.type == Type::Record)
      found_.insert(Feature::Records);
  }

  void visitOperator(Operator op) {
    if (op == Operator::Multiply)
      found_.insert(Feature::Multiplication);
    else if (op == Operator::Divide)
      found_.insert(Feature::Division);
    else if (op == Operator::Remainder)
      found_.insert(Feature::Remainder);
    else if (op == Operator::Equal || op == Operator::NotEqual)
      found_.insert(Feature::Equality);
    else if (op == Operator::And || op == Operator::Or)
      found_.insert(Feature::Logic);
    else if (op != Operator::Add && op != Operator::Subtract)
      found_.insert(Feature::Ordering);
  }

  Features &found_;
  const Function &function_;
  int level_;
};

} // namespace

Features featuresOf(const Program &program) {
  Features found;
  for (const Function &function : program.functions)
    FeatureFinder(found, function, /*level=*/1).findAll();
  return found;
}

} // namespace smith
