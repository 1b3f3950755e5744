// Tells the optimiser which loads and stores cannot touch the same memory.
//
// A pointer can reach only the heap and the variables that *escape*, which are those whose address
// the program takes. Each variable gets a tag of its own. The tag of a variable that does not
// escape aliases no access through a pointer, even if the variable lies in a frame whose address is
// passed around. The tags are LLVM's metadata for type-based alias analysis (TBAA), but no source
// type plays a part here.
//
// Inlined routines of the runtime carry clang's tags for C types, which do not alias ours. So such
// a routine may touch the program's tagged memory only as `char`, or through memcpy and memset.

#pragma once

#include "CodeGen/FrameAnalysis.h"

namespace llvm {
class LLVMContext;
class MDNode;
} // namespace llvm

namespace pins {

/// Clang's TBAA node for `char`, which aliases all memory and is the ancestor of its other nodes.
/// LLVM can tell two tags apart only if they have the same root, so our tags descend from this node
/// too. That lets LLVM tell them from the tags of the inlined runtime.
llvm::MDNode *clangCharTypeNode(llvm::LLVMContext &context);

class AliasTags {
public:
  AliasTags(llvm::LLVMContext &context, const FrameAnalysis &frames);

  /// The tag for an access within `variable` or, if that is null, through any pointer or reference.
  llvm::MDNode *tagFor(const VarDecl *variable);
  /// The tag for pointers that the compiler stores and the program cannot reach: static links, and
  /// the addresses in the slots of indirect and guarded variables.
  llvm::MDNode *tagForHiddenPointers() const { return hiddenPointers_; }

private:
  void findEscapes(const Expr &body);
  llvm::MDNode *makeTag(const llvm::Twine &name, llvm::MDNode *parent) const;

  llvm::LLVMContext &context_;
  llvm::MDNode *anyMemory_;
  llvm::MDNode *behindPointers_;
  llvm::MDNode *hiddenPointers_;
  llvm::DenseSet<const VarDecl *> escaping_;
  llvm::DenseMap<const VarDecl *, llvm::MDNode *> tags_;
};

} // namespace pins
