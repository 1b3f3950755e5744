// Tells the optimiser which loads and stores cannot touch the same memory.
//
// A pointer can reach the heap and the variables whose address the program takes, and nothing else.
// So each other variable gets a tag that no other access has, even if it lies in a frame whose
// address is passed around. LLVM calls these tags type-based, but no type plays a part here.
// The runtime's inlined routines bring C's tags along, which differ from these too. So such a
// routine may touch the program's tagged memory only as `char`, or through memcpy and memset.

#pragma once

#include "CodeGen/FrameAnalysis.h"

namespace llvm {
class LLVMContext;
class MDNode;
} // namespace llvm

namespace pins {

/// The kind of memory that all of clang's kinds descend from. LLVM tells two tags apart only if
/// they have the same root, so ours descend from it too, and so differ from those of the inlined
/// runtime.
llvm::MDNode *clangsAnyMemory(llvm::LLVMContext &context);

class AliasTags {
public:
  AliasTags(llvm::LLVMContext &context, const FrameAnalysis &frames);

  /// For an access within `variable` or, if that is null, through any pointer or reference.
  llvm::MDNode *tagFor(const VarDecl *variable);
  /// For the hidden pointers in frames: links, and the addresses of reference parameters.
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
