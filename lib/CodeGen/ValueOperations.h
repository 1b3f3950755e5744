// Initialising, copying and destroying values for which clearing or copying bytes is not enough.

#pragma once

#include "CodeGen/RuntimeInterface.h"
#include "CodeGen/TypeLowering.h"

namespace pins {

/// Texts, maps and stacks are reference-counted. An array or a record with such parts, or with
/// parts that do not start as zero, gets a generated function for each operation.
class ValueOperations {
public:
  enum Operation : uint8_t {
    /// Turns zeroed memory into the starting value.
    Initialize,
    /// Turns a bitwise copy into an independent value, by incrementing the reference counts in it.
    Retain,
    /// Destroys a value, by decrementing the reference counts in it. Zeroed memory may be released.
    Release,
  };

  ValueOperations(llvm::Module &module, TypeLowering &types, RuntimeInterface &runtime)
      : module_(module), types_(types), runtime_(runtime) {}

  /// Emits nothing if the type does not need the operation.
  void apply(llvm::IRBuilderBase &builder, Operation operation, llvm::Value *address,
             const Type *type);

  /// The address of a text with this value, which must not be changed or released.
  llvm::Value *constantText(llvm::IRBuilderBase &builder, llvm::StringRef value);
  /// The address of a `struct pins_type`, which gives the runtime the type's size and operations.
  llvm::Constant *describe(const Type *type);

private:
  void applyToParts(llvm::IRBuilderBase &builder, Operation operation, llvm::Value *address,
                    const Type *type);
  void applyToElements(llvm::IRBuilderBase &builder, Operation operation, llvm::Value *address,
                       const ArrayType &array);
  llvm::Constant *functionFor(Operation operation, const Type *type);
  llvm::GlobalVariable *addCell(const llvm::Twine &name);

  llvm::Module &module_;
  TypeLowering &types_;
  RuntimeInterface &runtime_;
  llvm::DenseMap<std::pair<const Type *, unsigned>, llvm::Function *> functions_;
  llvm::DenseMap<const Type *, llvm::Constant *> descriptions_;
  llvm::StringMap<llvm::GlobalVariable *> texts_;
};

} // namespace pins
