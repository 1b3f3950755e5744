#include "CodeGen/CallTrace.h"

#include "CodeGen/RuntimeInterface.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/STLExtras.h"

namespace pins {

/// Whether `node` itself can stop the program, leaving aside calls of the program's own functions.
static bool canFail(const Node &node, const FrameAnalysis &frames) {
  if (const auto *binary = llvm::dyn_cast<BinaryExpr>(&node)) {
    const auto *divisor = llvm::dyn_cast<IntLiteral>(binary->right);
    return isDivision(binary->op) && (!divisor || divisor->value == 0);
  }
  if (const auto *call = llvm::dyn_cast<CallExpr>(&node)) {
    if (!call->routine)
      return !call->function || !frames.find(*call->function);
    return llvm::is_contained(checkedVersionOf(*call->routine).parameters, Routine::Site);
  }
  return llvm::isa<IndexExpr, DerefExpr, NewExpr, DeleteExpr, FailExpr>(node);
}

static bool canFailByItself(const FunctionInfo &function, const FrameAnalysis &frames) {
  bool found = false;
  walk(*function.decl->body, [&](const Node &node, unsigned) {
    found = found || canFail(node, frames);
    return !found && !llvm::isa<FunDecl>(node);
  });
  return found;
}

/// A function is harmless once all its callees are known to be, which never happens in a cycle.
TracedFunctions::TracedFunctions(const FrameAnalysis &frames) {
  llvm::DenseMap<const FunctionInfo *, size_t> callsInDoubt;
  for (const FunctionInfo &function : frames.functions())
    for (const FunctionInfo *caller : function.callers)
      ++callsInDoubt[caller];

  std::vector<const FunctionInfo *> pending;
  for (const FunctionInfo &function : frames.functions())
    if (!callsInDoubt.contains(&function))
      pending.push_back(&function);
  while (!pending.empty()) {
    const FunctionInfo *function = pending.back();
    pending.pop_back();
    if (canFailByItself(*function, frames))
      continue;
    harmless_.insert(function);
    for (const FunctionInfo *caller : function->callers)
      if (--callsInDoubt[caller] == 0)
        pending.push_back(caller);
  }
}

} // namespace pins
