// A function that calls itself on every path.

#include "Basic/Text.h"
#include "Sema/LikelyBugs/LikelyBugs.h"
#include "pins/AST/Walk.h"

using llvm::dyn_cast;

namespace pins {
namespace {

/// Follows the paths through a function up to its calls of itself. Every condition is taken to be
/// able to go either way.
class PathSearch {
public:
  explicit PathSearch(const FunDecl &function) : function_(function) {}

  /// Whether some path gets to the end of `node` without such a call.
  bool getsPast(const Node &node) {
    if (mayLeave || llvm::isa<FunDecl, TypeExpr>(node))
      return true;
    if (const auto *binary = dyn_cast<BinaryExpr>(&node))
      return getsPastChain(*binary);
    if (const auto *choice = dyn_cast<IfExpr>(&node))
      return getsPastChoice(*choice);
    if (const Expr *body = bodyOfLoop(node))
      return getsPastLoop(node, *body);

    bool goesOn = true;
    forEachChild(node, [&](const Node &child) { goesOn = goesOn && getsPast(child); });
    if (const auto *call = dyn_cast<CallExpr>(&node); call && goesOn)
      return getsPastCall(*call);
    mayLeave = mayLeave || (goesOn && llvm::isa<ReturnExpr, FailExpr>(node));
    return goesOn;
  }

  /// Some path returns, or ends the program.
  bool mayLeave = false;
  bool callsOtherFunction = false;
  const CallExpr *firstRecursion = nullptr;
  /// An `&` or `|` with the recursion on its right.
  const BinaryExpr *eagerOperator = nullptr;

private:
  static const Expr *bodyOfLoop(const Node &node) {
    if (const auto *loop = dyn_cast<WhileExpr>(&node))
      return loop->body;
    if (const auto *loop = dyn_cast<ForExpr>(&node))
      return loop->body;
    const auto *loop = dyn_cast<ForEachExpr>(&node);
    return loop ? loop->body : nullptr;
  }

  /// For a part that may be skipped. Only the ways out of the function in it matter.
  void explore(const Expr &part) {
    const CallExpr *earlier = firstRecursion;
    getsPast(part);
    firstRecursion = earlier;
  }

  bool getsPastLoop(const Node &loop, const Expr &body) {
    bool passesHeader = true;
    forEachChild(loop, [&](const Node &child) {
      passesHeader = passesHeader && (&child == &body || getsPast(child));
    });
    if (passesHeader)
      explore(body);
    return passesHeader;
  }

  bool getsPastChoice(const IfExpr &choice) {
    if (!getsPast(*choice.condition))
      return false;
    const CallExpr *earlier = firstRecursion;
    bool passesThen = getsPast(*choice.thenBranch);
    bool passesElse = !choice.elseBranch || getsPast(*choice.elseBranch);
    if (passesThen || passesElse)
      firstRecursion = earlier;
    return passesThen || passesElse;
  }

  bool getsPastChain(const BinaryExpr &last) {
    auto spine = leftSpine(last);
    if (!getsPast(*spine.front()->left))
      return false;
    for (const BinaryExpr *link : spine) {
      if (link->op == BinaryOp::AndThen || link->op == BinaryOp::OrElse) {
        explore(*link->right);
      } else if (!getsPast(*link->right)) {
        eagerOperator = isLogical(link->op) ? link : eagerOperator;
        return false;
      }
    }
    return true;
  }

  bool getsPastCall(const CallExpr &call) {
    if (call.function == &function_) {
      firstRecursion = firstRecursion ? firstRecursion : &call;
      return false;
    }
    mayLeave = mayLeave || (call.routine && call.routine->result == Routine::Never);
    callsOtherFunction = callsOtherFunction || !call.routine;
    return true;
  }

  const FunDecl &function_;
};

} // namespace

/// Whether the program uses `exit`, or a function of C, which could end it too.
bool LikelyBugs::mayExitInCall() {
  if (mayExitInCall_)
    return *mayExitInCall_;
  bool found = false;
  for (const Decl *decl : program_.decls) {
    walk(*decl, [&](const Node &node, unsigned) {
      const auto *function = dyn_cast<FunDecl>(&node);
      if (function && function->isUsed)
        found = found ||
                (function->routine ? function->routine->result == Routine::Never : !function->body);
      return !found;
    });
  }
  mayExitInCall_ = found;
  return found;
}

void LikelyBugs::findEndlessRecursion(const FunDecl &function) {
  PathSearch search(function);
  if (search.getsPast(*function.body) || search.mayLeave || !search.firstRecursion ||
      (search.callsOtherFunction && mayExitInCall()))
    return;
  Diagnostic &warning =
      diagnostics_.report(Diag::EndlessRecursion, function.name.span, quoted(function.name.text()));
  warning.note(search.firstRecursion->span, "it calls itself here");
  if (search.eagerOperator)
    warning.note(search.eagerOperator->operatorSpan, "both sides of this are always evaluated");
  warning.help("add a base case: an 'if' that gives the result without this call");
}

} // namespace pins
