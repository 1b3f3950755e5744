// Conversions between the scalar types, which all go through a 64-bit word.

#pragma once

#include "CodeGen/TypeLowering.h"

#include "llvm/IR/IRBuilder.h"

namespace pins {

inline bool isSigned(const Type *type) {
  const auto *primitive = type->as<PrimitiveType>();
  return primitive && primitive->isSigned;
}

/// Widens an integer, a character or a truth value to 64 bits. A pointer stays as it is.
inline llvm::Value *widen(llvm::IRBuilderBase &builder, llvm::Value *value, const Type *type) {
  if (!value->getType()->isIntegerTy())
    return value;
  return builder.CreateIntCast(value, builder.getInt64Ty(), isSigned(type));
}

/// Keeps as many of the low bits of a word or a pointer as `type` has.
inline llvm::Value *narrow(llvm::IRBuilderBase &builder, llvm::Value *wide, llvm::Type *type) {
  if (type->isVoidTy())
    return nullptr;
  if (type->isPointerTy() || type->isDoubleTy())
    return builder.CreateBitOrPointerCast(wide, type);
  return builder.CreateTrunc(builder.CreateBitOrPointerCast(wide, builder.getInt64Ty()), type);
}

inline llvm::Value *toWord(llvm::IRBuilderBase &builder, llvm::Value *value, const Type *type) {
  return narrow(builder, widen(builder, value, type), builder.getInt64Ty());
}

} // namespace pins
