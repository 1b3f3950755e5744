// Calls of C functions whose parameter types are known.

#include "CodeGen/FunctionLowering.h"

#include "llvm/ADT/SmallVectorExtras.h"

using llvm::Value;

namespace pins {

/// For a text this returns its address, from which `callC` loads the `char *`. Integers narrower
/// than C's `int` are widened to it.
Value *FunctionLowering::lowerArgumentForC(const VarDecl &parameter, const Expr &argument) {
  if (parameter.role == VarRole::ReferenceParameter)
    return lowerReference(argument);
  Value *value = lowerValue(argument);
  if (argument.type->is(TypeKind::Text))
    return value;
  // Every NaN is passed as the same quiet NaN. C can see the sign of a NaN, which would otherwise
  // depend on the target and on the optimisation level.
  if (argument.type->is(TypeKind::Real))
    return builder_.CreateSelect(builder_.CreateFCmpUNO(value, value, "is.nan"),
                                 llvm::ConstantFP::getQNaN(value->getType()), value);
  return value->getType()->isIntegerTy() ? builder_.CreateZExt(value, builder_.getInt32Ty())
                                         : value;
}

Value *FunctionLowering::takeResultFromC(Value *result, const Type *type) {
  if (type->is(TypeKind::Bool))
    return toCondition(result);
  if (!type->is(TypeKind::Text))
    return result;
  // The string may belong to C. Retaining such a string copies it into a text of the runtime.
  Value *slot = lifetimes_.takeTemporary(type);
  builder_.CreateStore(result, slot);
  module_.values.apply(builder_, ValueOperations::Retain, slot, type);
  lifetimes_.own(slot, type);
  return slot;
}

Value *FunctionLowering::callC(const CallExpr &node) {
  llvm::ArrayRef<VarDecl *> parameters = node.function->parameters;
  llvm::SmallVector<Value *> arguments;
  for (auto [parameter, argument] : llvm::zip(parameters, node.arguments))
    arguments.push_back(lowerArgumentForC(*parameter, *argument));

  // Two reference arguments may name the same text, which the code below would then release twice.
  // So if several hold texts, C gets copies, which are assigned back after the call.
  auto holdsTexts = [](const VarDecl *parameter) {
    return parameter->role == VarRole::ReferenceParameter && parameter->type->isManaged;
  };
  llvm::SmallVector<std::pair<Value *, Place>> copiesToReturn;
  for (auto [parameter, argument] : llvm::zip(parameters, arguments)) {
    if (holdsTexts(parameter) && llvm::count_if(parameters, holdsTexts) > 1) {
      Place original{argument, parameter->type};
      argument = copyOf(argument, parameter->type).address;
      copiesToReturn.emplace_back(argument, original);
    }
  }

  // C may overwrite the texts in what it gets by reference. Their old values are kept aside, so
  // that afterwards the new ones can be retained and the old ones released.
  llvm::SmallVector<Place> changeable;
  for (auto [parameter, argument] : llvm::zip(parameters, arguments)) {
    const Type *type = parameter->type;
    if (holdsTexts(parameter)) {
      Value *old = lifetimes_.takeTemporary(type);
      builder_.CreateMemCpy(old, {}, argument, {}, type->size);
      lifetimes_.own(old, type);
      changeable.push_back({argument, type});
    } else if (type->is(TypeKind::Text)) {
      argument = builder_.CreateLoad(types_.pointer(), copyOf(argument, type).address, "bytes");
    }
  }

  // The declaration does not say whether the C function is variadic. A variadic call works for both
  // kinds on our targets.
  auto argumentTypes =
      llvm::map_to_vector(arguments, [](Value *argument) { return argument->getType(); });
  llvm::Type *resultType =
      node.type->isVoid() ? builder_.getVoidTy() : types_.memoryType(node.type);
  auto *signature = llvm::FunctionType::get(resultType, argumentTypes, /*isVarArg=*/true);
  Value *result =
      builder_.CreateCall(module_.declareExternal(*node.function, signature), arguments);
  for (const Place &place : changeable)
    module_.values.apply(builder_, ValueOperations::Retain, place.address, place.type);
  result = takeResultFromC(result, node.type);
  for (const auto &[copy, original] : copiesToReturn)
    overwrite(copy, original);
  return result;
}

} // namespace pins
