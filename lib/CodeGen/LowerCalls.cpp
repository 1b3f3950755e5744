// Calls of the program's functions, of the run-time library, and through function values.

#include "CodeGen/FunctionLowering.h"

using llvm::Value;

namespace pins {

Value *FunctionLowering::lowerCallExpr(const CallExpr &node) {
  if (node.routine)
    return callRoutine(node);
  if (node.function && node.function->linkage == Linkage::C)
    return callC(node);
  bool hasKnownSignature = node.function && (node.function->body || node.function->symbol);
  return hasKnownSignature ? callFunction(node) : callWithWords(node);
}

Value *FunctionLowering::callFunction(const CallExpr &node) {
  assert(node.arguments.size() == node.function->parameters.size());
  const FunctionInfo *callee = module_.frames.find(*node.function);
  llvm::SmallVector<Value *> arguments;
  if (callee && callee->takesLink())
    arguments.push_back(links_.linkFor(*callee));
  Value *resultSlot =
      node.function->needsResultSlot() ? lifetimes_.takeTemporary(node.type) : nullptr;
  if (resultSlot)
    arguments.push_back(resultSlot);
  size_t lastPosition = 0;
  for (auto [parameter, argument] : llvm::zip(node.function->parameters, node.arguments)) {
    if (argument == node.lastArgument) {
      lastPosition = arguments.size();
      arguments.push_back(nullptr);
      continue;
    }
    // Where an aggregate must be copied for the call, the checker has put a CopyExpr.
    if (Value *value = parameter->role == VarRole::ReferenceParameter ? lowerReference(*argument)
                                                                      : lowerValue(*argument))
      arguments.push_back(value);
  }

  if (node.lastArgument)
    arguments[lastPosition] = lowerValue(*node.lastArgument);

  llvm::FunctionCallee function = module_.functionFor(*node.function);
  bool isTraced = module_.traced && (!callee || module_.traced->contains(*callee));
  Value *result = isTraced ? tracedCall(function, arguments, node.span)
                           : builder_.CreateCall(function, arguments);
  if (!node.type->isVoid())
    result->setName(node.function->name.text() + ".result");
  if (!resultSlot || node.function->resultPassing != ResultPassing::Copy)
    return result;
  lifetimes_.own(resultSlot, node.type);
  return resultSlot;
}

Value *FunctionLowering::lowerReference(const Expr &argument) {
  Place place = lowerPlace(argument);
  checkAccess(place, place.type->size);
  return place.address;
}

Value *FunctionLowering::callRuntime(const Routine &routine, llvm::ArrayRef<Value *> arguments,
                                     Span span) {
  if (probes_.skips(routine))
    return arguments.front();
  probes_.before(routine, arguments);
  Value *result = module_.runtime.call(builder_, routine, arguments, siteAt(span));
  probes_.after(routine, arguments, result);
  return result;
}

Value *FunctionLowering::lowerArgumentOfRoutine(const CallExpr &call, const Expr &argument) {
  const auto *address = llvm::dyn_cast<AddressOfExpr>(&argument);
  if (!address)
    return lowerValue(argument);
  // A built-in operation takes its operand by reference.
  if (!call.function && module_.options.checks)
    return lowerReference(*address->operand);
  // The address may point into a temporary, which must outlive the call.
  return lowerKeepingTemporaries(argument);
}

Value *FunctionLowering::callRoutine(const CallExpr &node) {
  llvm::SmallVector<Value *> arguments;
  if (node.type->isAggregate())
    arguments.push_back(lifetimes_.takeTemporary(node.type));
  for (const Expr *argument : node.arguments)
    if (Value *value = lowerArgumentOfRoutine(node, *argument))
      arguments.push_back(widen(builder_, value, argument->type));
  Value *result = callRuntime(*node.routine, arguments, node.span);
  if (node.type->isAggregate()) {
    lifetimes_.own(arguments.front(), node.type);
    return arguments.front();
  }
  // The program may declare a result for a routine that has none.
  return narrow(builder_, result ? result : builder_.getInt64(0), types_.valueType(node.type));
}

Value *FunctionLowering::callWithWords(const CallExpr &node) {
  // The callee may be a variadic C function. A variadic call works for both kinds of function on
  // our targets.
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
