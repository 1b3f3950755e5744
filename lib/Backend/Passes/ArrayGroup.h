// Finds the arrays that NarrowArrays.cpp may give another layout.

#pragma once

#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/IntrinsicInst.h"

namespace pins {

/// Arrays of integers that are used in step, with everything that touches them. Two arrays are in
/// one group if a pointer may point into either, or if one is copied to the other.
///
/// No address of a group is stored, passed on or made an integer, and every access is to a whole
/// element. So nothing but these instructions can tell how the elements are laid out.
struct ArrayGroup {
  /// Global variables and stack slots.
  llvm::SmallVector<llvm::Value *> arrays;
  /// The arrays, and all addresses that are computed from them.
  llvm::SmallSetVector<llvm::Value *, 16> pointers;
  llvm::SmallVector<llvm::LoadInst *> loads;
  llvm::SmallVector<llvm::StoreInst *> stores;
  /// Calls that clear or copy a range of elements.
  llvm::SmallSetVector<llvm::MemIntrinsic *, 4> ranges;
  llvm::IntegerType *element = nullptr;
};

/// The size in bytes of a global variable or stack slot that nothing outside the module knows of,
/// or else 0.
uint64_t sizeOfPrivateVariable(const llvm::Value &variable);

/// Nothing if `array` is not in such a group.
std::optional<ArrayGroup> findArrayGroup(llvm::Value &array, const llvm::DataLayout &layout);

} // namespace pins
