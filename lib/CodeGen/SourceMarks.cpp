#include "CodeGen/SourceMarks.h"

#include "llvm/IR/Constants.h"
#include "llvm/IR/GlobalObject.h"
#include "llvm/IR/Instruction.h"
#include "llvm/IR/Metadata.h"

namespace pins {

constexpr llvm::StringRef MarkKind = "pins.source";

static void setNode(llvm::Value &value, llvm::MDNode *node) {
  if (auto *global = llvm::dyn_cast<llvm::GlobalObject>(&value))
    global->setMetadata(MarkKind, node);
  else
    llvm::cast<llvm::Instruction>(value).setMetadata(MarkKind, node);
}

void setSourceMark(llvm::Value &value, SourceMark mark) {
  llvm::LLVMContext &context = value.getContext();
  auto number = [&](Offset offset) {
    return llvm::ConstantAsMetadata::get(
        llvm::ConstantInt::get(llvm::Type::getInt32Ty(context), offset));
  };
  setNode(value, llvm::MDNode::get(context, {number(mark.span.begin), number(mark.span.end),
                                             llvm::MDString::get(context, mark.fields)}));
}

SourceMark sourceMarkOf(const llvm::Value &value) {
  const auto *global = llvm::dyn_cast<llvm::GlobalObject>(&value);
  const llvm::MDNode *node = global ? global->getMetadata(MarkKind)
                                    : llvm::cast<llvm::Instruction>(value).getMetadata(MarkKind);
  if (!node)
    return {};
  auto number = [&](unsigned index) {
    const auto *constant = llvm::mdconst::extract<llvm::ConstantInt>(node->getOperand(index));
    return static_cast<Offset>(constant->getZExtValue());
  };
  return {{number(0), number(1)}, llvm::cast<llvm::MDString>(node->getOperand(2))->getString()};
}

void removeSourceMark(llvm::Value &value) {
  setNode(value, nullptr);
}

} // namespace pins
