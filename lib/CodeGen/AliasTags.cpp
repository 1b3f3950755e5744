#include "CodeGen/AliasTags.h"

#include "AST/Places.h"
#include "pins/AST/Walk.h"

#include "llvm/IR/MDBuilder.h"

using llvm::dyn_cast;

namespace pins {

llvm::MDNode *clangCharTypeNode(llvm::LLVMContext &context) {
  llvm::MDBuilder builder(context);
  return builder.createTBAAScalarTypeNode("omnipotent char",
                                          builder.createTBAARoot("Simple C/C++ TBAA"));
}

AliasTags::AliasTags(llvm::LLVMContext &context, const FrameAnalysis &frames)
    : context_(context), anyMemory_(clangCharTypeNode(context)) {
  llvm::MDBuilder builder(context);
  behindPointers_ = builder.createTBAAScalarTypeNode("behind a pointer", anyMemory_);
  hiddenPointers_ = makeTag("hidden pointer", anyMemory_);
  for (const FunctionInfo &function : frames.functions())
    findEscapes(*function.decl->body);
}

/// A variable escapes if its address becomes a value: through the address operator, as a reference
/// argument, or because an aggregate in it is used other than to select an element or a field
/// (aggregates are handled by address).
void AliasTags::findEscapes(const Expr &body) {
  auto escape = [&](const Expr *place) {
    escaping_.insert(variableContaining(*place));
  };
  walk(body, [&](const Node &node, unsigned) {
    if (llvm::isa<FunDecl, TypeExpr>(node))
      return false;
    if (const auto *address = dyn_cast<AddressOfExpr>(&node))
      escape(address->operand);
    if (const auto *call = dyn_cast<CallExpr>(&node); call && call->function)
      for (auto [parameter, argument] : llvm::zip(call->function->parameters, call->arguments))
        if (parameter->role == VarRole::ReferenceParameter)
          escape(argument);
    forEachChild(node, [&](const Node &child) {
      const auto *operand = dyn_cast<Expr>(&child);
      if (operand && operand != baseOf(node) && operand->type->isAggregate())
        escape(operand);
    });
    return true;
  });
  if (body.type->isAggregate())
    escape(&body);
}

llvm::MDNode *AliasTags::makeTag(const llvm::Twine &name, llvm::MDNode *parent) const {
  llvm::MDBuilder builder(context_);
  llvm::MDNode *kind = builder.createTBAAScalarTypeNode(name.str(), parent);
  return builder.createTBAAStructTagNode(kind, kind, 0);
}

llvm::MDNode *AliasTags::tagFor(const VarDecl *variable) {
  llvm::MDNode *&tag = tags_[variable];
  if (tag)
    return tag;
  if (!variable)
    return tag = llvm::MDBuilder(context_).createTBAAStructTagNode(behindPointers_, behindPointers_,
                                                                   0);
  // An external variable gets no tag: it may have several declarations, and other object files may
  // take its address.
  if (variable->linkage != Linkage::Internal)
    return nullptr;
  return tag = makeTag(variable->name.text() + "." + llvm::Twine(tags_.size()),
                       escaping_.contains(variable) ? behindPointers_ : anyMemory_);
}

} // namespace pins
