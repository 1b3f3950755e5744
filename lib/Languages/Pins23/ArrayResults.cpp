// A PINS'23 function returns an array by reference. If the array may lie in the function's own
// frame, it must be copied to the caller's instead:
//
//     fun make(n : integer) : arr[9] integer = a { where var a : arr[9] integer }
//
// Room for that copy costs stack in every caller, so this escape analysis finds the functions that
// need it.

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
    while (!needingCopy_.empty()) {
      FunDecl *function = needingCopy_.pop_back_val();
      if (std::exchange(function->resultPassing, ResultPassing::ReferenceOrCopy) ==
          ResultPassing::Reference)
        llvm::append_range(needingCopy_, forwardingCallers_.lookup(function));
    }
  }

private:
  /// Finds out whether `value`, an array that `function` returns, may lie in that function's frame.
  void traceValue(const Expr &value, FunDecl &function) {
    const Expr *source = skipParens(yieldingExpr(&value));
    if (const auto *row = dyn_cast<IndexExpr>(source))
      return traceValue(*row->array, function);
    const auto *call = dyn_cast<CallExpr>(source);
    if (!call) {
      const auto *variable = llvm::cast<VarDecl>(namedDecl(source));
      if (variable->owner == &function && !variable->isParameter())
        needingCopy_.push_back(&function);
      return;
    }

    // The callee may return a copy, which it puts in this function's frame; one of its arguments;
    // or, if it is nested in this function, a variable of this function.
    forwardingCallers_[call->function].push_back(&function);
    if (call->function->owner == &function)
      needingCopy_.push_back(&function);
    for (const Expr *argument : call->arguments)
      if (argument->type->isAggregate())
        traceValue(*argument, function);
  }

  /// A worklist of the functions that may return an array in their own frame.
  llvm::SmallVector<FunDecl *> needingCopy_;
  /// For each function, the callers that may return its result as their own.
  llvm::DenseMap<const FunDecl *, llvm::SmallVector<FunDecl *>> forwardingCallers_;
};

} // namespace

void chooseResultPassing(llvm::ArrayRef<FunDecl *> functions) {
  ResultTracer().trace(functions);
}

} // namespace pins::pins23
