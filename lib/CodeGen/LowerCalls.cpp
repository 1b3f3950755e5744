// Calls of the program's functions, of the run-time library, and through function values.

#include "CodeGen/FunctionLowering.h"

using llvm::Value;

namespace pins {

Value *FunctionLowering::lowerCallExpr(const CallExpr &node) {
  if (node.routine)
    return callRoutine(node);
  return node.function && node.function->isDefinedHere() ? callFunction(node) : callWithWords(node);
}

Value *FunctionLowering::callFunction(const CallExpr &node) {
  const FunctionInfo &callee = module_.frames.of(*node.function);
  llvm::SmallVector<Value *> arguments;
  if (callee.takesLink())
    arguments.push_back(frameOf(*callee.parent));
  if (node.type->isAggregate())
    arguments.push_back(takeTemporary(node.type));
  for (auto [parameter, argument] : llvm::zip(node.function->parameters, node.arguments)) {
    // An aggregate that is passed by value is a CopyExpr, so the callee may keep its address.
    if (Value *value =
            isIndirect(*parameter) ? lowerPlace(*argument).address : lowerValue(*argument))
      arguments.push_back(value);
  }

  llvm::Function *function = module_.functionFor(*node.function);
  bool isTraced = module_.traced && module_.traced->contains(callee);
  Value *result = isTraced ? tracedCall(function, arguments, node.span)
                           : builder_.CreateCall(function, arguments);
  if (!node.type->isVoid())
    result->setName(node.function->name.text() + ".result");
  return result;
}

Value *FunctionLowering::callRuntime(const Routine &routine, llvm::ArrayRef<Value *> arguments,
                                     Span span) {
  return module_.runtime.call(builder_, routine, arguments, {span, info_.decl});
}

Value *FunctionLowering::callRoutine(const CallExpr &node) {
  llvm::SmallVector<Value *> arguments;
  for (const Expr *argument : node.arguments)
    if (Value *value = lowerValue(*argument))
      arguments.push_back(widen(builder_, value, argument->type));
  Value *result = callRuntime(*node.routine, arguments, node.span);
  // The program may declare a result for a routine that has none.
  return narrow(builder_, result ? result : builder_.getInt64(0), types_.valueType(node.type));
}

Value *FunctionLowering::callWithWords(const CallExpr &node) {
  // Nothing says whether a C function is variadic, and calling it as if it were suits both kinds.
  llvm::FunctionCallee callee(types_.wordSignature(node.arguments.size(), /*isVariadic=*/true),
                              lowerValue(*node.callee));
  llvm::SmallVector<Value *> words;
  for (const Expr *argument : node.arguments)
    words.push_back(toWord(builder_, lowerValue(*argument), argument->type));
  if (!node.function)
    checkNotNil(callee.getCallee(), node.span);
  Value *result =
      module_.traced ? tracedCall(callee, words, node.span) : builder_.CreateCall(callee, words);
  return narrow(builder_, result, types_.valueType(node.type));
}

} // namespace pins
