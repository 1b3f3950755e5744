// The LLVM types of values, of storage and of functions.

#pragma once

#include "AST/Places.h"
#include "CodeGen/GuardedVariables.h"

#include "llvm/IR/DerivedTypes.h"

namespace pins {

class TypeLowering {
public:
  TypeLowering(llvm::LLVMContext &context, const GuardedVariables &guarded)
      : context_(context), guarded_(guarded) {}

  /// The type of an SSA value: a truth value is an `i1`, and an aggregate is a pointer to it.
  llvm::Type *valueType(const Type *type);
  /// The type of a value in memory: a truth value is an `i8`, and an array or record is laid out in
  /// full.
  llvm::Type *memoryType(const Type *type);
  /// The type to allocate for a variable or a temporary. It is `memoryType`, plus one byte if the
  /// value or its last part is empty, so that every part has an address inside the allocation.
  llvm::Type *storageType(const Type *type);
  bool slotHoldsAddress(const VarDecl &variable) const {
    return isIndirect(variable) || guarded_.contains(variable);
  }
  /// `storageType` plus the variable's padding, or a pointer if the slot holds an address.
  llvm::Type *slotType(const VarDecl &variable);

  /// The position of `field` in the LLVM struct, which may have padding between the fields.
  unsigned indexOf(const Field &field) const { return fieldIndices_.at(&field); }
  llvm::StructType *frameType(const FunctionInfo &function);
  /// The position of a captured variable in the frame of its function.
  unsigned indexInFrame(const VarDecl &variable) const { return frameIndices_.at(&variable); }

  /// The static link comes first, then the address for an aggregate result. Void parameters are
  /// left out.
  llvm::FunctionType *signatureOf(const FunDecl &decl, bool takesLink);
  /// The signature for calls through a function value. They pass and return only 64-bit words, so a
  /// function value can be cast to any other function type.
  llvm::FunctionType *wordSignature(size_t parameterCount, bool isVariadic = false);

  llvm::PointerType *pointer() const { return llvm::PointerType::getUnqual(context_); }
  llvm::IntegerType *word() const { return llvm::Type::getInt64Ty(context_); }
  llvm::ArrayType *bytes(uint64_t count) const {
    return llvm::ArrayType::get(llvm::Type::getInt8Ty(context_), count);
  }

private:
  llvm::Type *lowerRecord(const RecordType &record, llvm::StringRef name);

  llvm::LLVMContext &context_;
  const GuardedVariables &guarded_;
  llvm::DenseMap<const Type *, llvm::Type *> aggregates_;
  llvm::DenseMap<const Field *, unsigned> fieldIndices_;
  llvm::DenseMap<const FunctionInfo *, llvm::StructType *> frames_;
  llvm::DenseMap<const VarDecl *, unsigned> frameIndices_;
};

} // namespace pins
