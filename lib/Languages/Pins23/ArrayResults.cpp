// An array result is a reference. Only a function that may return a part of its own activation
// needs room for a copy, and that room would be the whole array on the stack of each caller.

#include "Languages/Pins23/Pins23.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/DenseMap.h"

using llvm::dyn_cast;

namespace pins::pins23 {
namespace {

class ResultTracer {
public:
  void trace(llvm::ArrayRef<FunDecl *> functions) {
    for (FunDecl *function : functions)
      function->resultPassing = ResultPassing::Reference;
    for (FunDecl *function : functions)
      traceValue(*function->body, *function);
    while (!copying_.empty()) {
      FunDecl *function = copying_.pop_back_val();
      if (std::exchange(function->resultPassing, ResultPassing::ReferenceOrCopy) ==
          ResultPassing::Reference)
        llvm::append_range(copying_, passingOn_.lookup(function));
    }
  }

private:
  /// Finds out where the array `value` may lie, which `function` returns.
  void traceValue(const Expr &value, FunDecl &function) {
    const Expr *source = skipParens(yieldingExpr(&value));
    if (const auto *row = dyn_cast<IndexExpr>(source))
      return traceValue(*row->array, function);
    const auto *call = dyn_cast<CallExpr>(source);
    if (!call) {
      const auto *variable = llvm::cast<VarDecl>(namedDecl(source));
      if (variable->owner == &function && !variable->isParameter())
        copying_.push_back(&function);
      return;
    }

    // The callee may return its copy, which lies here; one of its arguments; or, if it is nested
    // in this function, a variable of this function.
    passingOn_[call->function].push_back(&function);
    if (call->function->owner == &function)
      copying_.push_back(&function);
    for (const Expr *argument : call->arguments)
      if (argument->type->isAggregate())
        traceValue(*argument, function);
  }

  llvm::SmallVector<FunDecl *> copying_;
  llvm::DenseMap<const FunDecl *, llvm::SmallVector<FunDecl *>> passingOn_;
};

} // namespace

void chooseResultPassing(llvm::ArrayRef<FunDecl *> functions) {
  ResultTracer().trace(functions);
}

} // namespace pins::pins23
