// A test such as `j >= 0 & a[j] > x`. In C the left side would keep the right one from failing, but
// here both are always evaluated.

#include "Basic/Text.h"
#include "Sema/Constants.h"
#include "Sema/LikelyBugs/LikelyBugs.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"

using llvm::dyn_cast;

namespace pins {
namespace {

/// An expression of the form `variable + offset`.
struct Shifted {
  const Decl *variable = nullptr;
  int64_t offset = 0;
};

std::optional<int64_t> constantIn(const Expr &expr) {
  const auto *cast = dyn_cast<CastExpr>(skipParens(&expr));
  const Expr &inner = cast ? *cast->operand : expr;
  if (llvm::isa<NilLiteral>(skipParens(&inner)))
    return 0;
  // Larger numbers are no bounds, and could overflow below.
  std::optional<int64_t> value = foldInteger(inner, 64);
  return value && llvm::isInt<48>(*value) ? value : std::nullopt;
}

Shifted asShifted(const Expr &expr) {
  if (const auto *cast = dyn_cast<CastExpr>(skipParens(&expr)))
    return {namedDecl(cast->operand)};
  const auto *sum = dyn_cast<BinaryExpr>(skipParens(&expr));
  if (!sum)
    return {namedDecl(&expr)};
  std::optional<int64_t> step = constantIn(*sum->right);
  if (!step || (sum->op != BinaryOp::Add && sum->op != BinaryOp::Subtract))
    return {};
  return {namedDecl(sum->left), sum->op == BinaryOp::Add ? *step : -*step};
}

/// A comparison that is meant to keep one value of a variable from the right operand.
struct Guard {
  /// That value. It is unknown if the variable is held below a bound that is no constant.
  std::optional<int64_t> excluded;
};

/// `0 <= j` is read as `j >= 0`.
BinaryExpr withConstantOnRight(BinaryExpr test) {
  using enum BinaryOp;
  if (!constantIn(*test.left))
    return test;
  std::swap(test.left, test.right);
  if (test.op == Less || test.op == Greater)
    test.op = test.op == Less ? Greater : Less;
  else if (test.op == LessEqual || test.op == GreaterEqual)
    test.op = test.op == LessEqual ? GreaterEqual : LessEqual;
  return test;
}

/// `isAnd` says that the right operand is meant to run only if `test` holds; else only if it fails.
std::optional<Guard> asGuard(const BinaryExpr &test, bool isAnd) {
  std::optional<int64_t> bound = constantIn(*test.right);
  if (bound)
    *bound -= asShifted(*test.left).offset;
  BinaryOp op = test.op;
  bool holdsAtBound =
      op == BinaryOp::Equal || op == BinaryOp::LessEqual || op == BinaryOp::GreaterEqual;
  bool isEquality = op == BinaryOp::Equal || op == BinaryOp::NotEqual;
  bool keepsBelow = (op == BinaryOp::Less || op == BinaryOp::LessEqual) == isAnd;
  if (holdsAtBound != isAnd)
    return bound || (keepsBelow && !isEquality) ? std::optional(Guard{bound}) : std::nullopt;
  if (isEquality || !bound)
    return std::nullopt;
  return Guard{*bound + (keepsBelow ? 1 : -1)};
}

/// The operand on which the operation `node` fails for the value that `guard` excludes, or null.
const Expr *endangeredOperand(const Node &node, const llvm::DenseMap<const Decl *, Guard> &guards) {
  const Expr *operand = nullptr;
  const auto *element = dyn_cast<IndexExpr>(&node);
  if (element)
    operand = element->index;
  else if (const auto *deref = dyn_cast<DerefExpr>(&node))
    operand = deref->pointer;
  else if (const auto *binary = dyn_cast<BinaryExpr>(&node); binary && isDivision(binary->op))
    operand = binary->right;
  Shifted shifted = operand ? asShifted(*operand) : Shifted();
  auto guard = guards.find(shifted.variable);
  if (guard == guards.end())
    return nullptr;

  std::optional<int64_t> excluded = guard->second.excluded;
  if (!element)
    return excluded == -shifted.offset ? operand : nullptr;
  const ArrayType &array = *element->array->type->as<ArrayType>();
  bool fails = !excluded ||
               static_cast<uint64_t>(*excluded + shifted.offset - array.firstIndex) >= array.length;
  return fails ? operand : nullptr;
}

/// Adds the guards of `operand`, which is one comparison or several that `op` joins.
void collectGuards(const Expr &operand, BinaryOp op, llvm::DenseMap<const Decl *, Guard> &guards) {
  walk(operand, [&](const Node &node, unsigned) {
    const auto *test = dyn_cast<BinaryExpr>(&node);
    if (!test || !isComparison(test->op))
      return llvm::isa<ParenExpr>(node) || (test && test->op == op);
    BinaryExpr comparison = withConstantOnRight(*test);
    const Decl *variable = asShifted(*comparison.left).variable;
    if (std::optional<Guard> guard = asGuard(comparison, op == BinaryOp::And); guard && variable)
      guards.try_emplace(variable, *guard);
    return false;
  });
}

} // namespace

void LikelyBugs::findIneffectiveGuards(const FunDecl &function) {
  llvm::DenseSet<const BinaryExpr *> inChain;
  forEachEvaluated(*function.body, [&](const Node &node) {
    const auto *last = dyn_cast<BinaryExpr>(&node);
    if (!last || (last->op != BinaryOp::And && last->op != BinaryOp::Or) || inChain.contains(last))
      return;
    llvm::DenseMap<const Decl *, Guard> guards;
    for (const BinaryExpr *link : leftSpine(*last)) {
      if (link->op != last->op)
        continue;
      const auto *earlier = dyn_cast<BinaryExpr>(link->left);
      collectGuards(inChain.contains(earlier) ? *earlier->right : *link->left, link->op, guards);
      inChain.insert(link);
      const Expr *endangered = nullptr;
      if (!guards.empty())
        forEachEvaluated(*link->right, [&](const Node &part) {
          endangered = endangered ? endangered : endangeredOperand(part, guards);
        });
      if (!endangered)
        continue;
      diagnostics_
          .report(Diag::IneffectiveGuard, link->operatorSpan,
                  quoted(sources_.text(link->operatorSpan)),
                  quoted(asShifted(*endangered).variable->name.text()))
          .note(endangered->span, "it is used here, whatever that test gives")
          .help("test the left side first, in an 'if' of its own");
      guards.clear();
    }
  });
}

} // namespace pins
