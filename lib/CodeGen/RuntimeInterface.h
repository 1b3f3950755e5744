// Calls of the run-time library, and the source positions that its messages show.

#pragma once

#include "AST/Routine.h"
#include "pins/AST/Decl.h"
#include "pins/Basic/SourceManager.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/IR/IRBuilder.h"

namespace pins {

/// The routines that generated code calls of its own accord.
namespace routines {

inline constexpr Routine NewInChain{"__pins_new_in_chain", Pointer, {Pointer, Word, Site}};
inline constexpr Routine DeleteChain{"__pins_delete_chain", None, {Pointer}};
inline constexpr Routine CompareStrings{"__pins_compare_strings", Word, {Pointer, Pointer}};
inline constexpr Routine PrintResult{"__pins_print_result", None, {Word}};

inline constexpr Routine TextConstant{"__pins_text_constant", None, {Pointer, Pointer, Word}};
inline constexpr Routine TextCompare{"__pins_text_compare", Word, {Pointer, Pointer}};
inline constexpr Routine TextElement{"__pins_text_element", Word, {Pointer, Word}};
inline constexpr Routine TextRetain{"__pins_text_retain", None, {Pointer}};
inline constexpr Routine TextRelease{"__pins_text_release", None, {Pointer}};
inline constexpr Routine MapCount{"__pins_map_sort", Word, {Pointer}};
inline constexpr Routine MapElement{"__pins_map_element", Pointer, {Pointer, Word}};
inline constexpr Routine MapRetain{"__pins_map_retain", None, {Pointer}};
inline constexpr Routine MapRelease{"__pins_map_release", None, {Pointer}};
inline constexpr Routine StackElement{"__pins_stack_element", Pointer, {Pointer, Word}};
inline constexpr Routine StackRetain{"__pins_stack_retain", None, {Pointer}};
inline constexpr Routine StackRelease{"__pins_stack_release", None, {Pointer}};

inline constexpr Routine Fail{"__pins_fail", Never, {Pointer, Site}};
inline constexpr Routine FailDivision{"__pins_fail_division", Never, {Site}};
inline constexpr Routine FailNil{"__pins_fail_nil", Never, {Site}};
inline constexpr Routine FailIndex{"__pins_fail_index", Never, {Word, Word, Word, Site}};

inline constexpr Routine CheckedNew{"__pins_checked_new", Pointer, {Word, Site}};
inline constexpr Routine CheckedDelete{"__pins_checked_delete", None, {Pointer, Site}};
inline constexpr Routine CheckedNewObject{"__pins_checked_new_object", Pointer, {Pointer, Site}};
inline constexpr Routine CheckedDeleteObject{
    "__pins_checked_delete_object", None, {Pointer, Pointer, Site}};
inline constexpr Routine CheckAccess{"__pins_check_access", None, {Pointer, Pointer, Word, Site}};

} // namespace routines

/// A place in the source, and the function that it is in.
struct Site {
  Span span;
  const FunDecl *function = nullptr;
};

class RuntimeInterface {
public:
  /// With `checks`, the heap is the one that remembers where each block was made and deleted.
  RuntimeInterface(llvm::Module &module, const SourceManager &sources, bool checks)
      : module_(module), sources_(sources), checks_(checks) {}

  /// `arguments` are words or pointers, in any mix. Returns null if the routine gives nothing.
  llvm::Value *call(llvm::IRBuilderBase &builder, const Routine &routine,
                    llvm::ArrayRef<llvm::Value *> arguments, Site site);
  llvm::Function *declare(const Routine &routine);

  /// The address of a `struct pins_site`.
  llvm::Constant *describe(Site site);
  /// The address of constant, zero-terminated text.
  llvm::Constant *text(llvm::StringRef value);
  llvm::GlobalVariable *addConstant(llvm::Constant *value, const llvm::Twine &name);
  /// The variable that points at the record of the innermost traced call.
  llvm::Constant *innermostCall();

private:
  llvm::Type *typeOf(Routine::Value value) const;

  llvm::Module &module_;
  const SourceManager &sources_;
  bool checks_;
  llvm::StructType *siteType_ = nullptr;
  llvm::DenseMap<Offset, llvm::Constant *> sites_;
  llvm::StringMap<llvm::Constant *> texts_;
};

} // namespace pins
