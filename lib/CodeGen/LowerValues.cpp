// The dispatch on the kind of an expression, and the lowering of constants and casts.

#include "CodeGen/FunctionLowering.h"
#include "CodeGen/Provenance.h"
#include "pins/AST/Walk.h"

namespace pins {

llvm::Value *FunctionLowering::lowerValue(const Expr &expr) {
  assert(expr.type && !expr.type->isError() && "the checker gives every expression a type");
  Located located(debug_, expr.span);
  Lifetimes::Mark mark = lifetimes_.mark();
  probes_.before(expr);
  llvm::Value *value = lowerKeepingTemporaries(expr);
  probes_.after(expr, value);
  if (!expr.type->isAggregate())
    lifetimes_.endSince(mark);
  assert((!value || expr.type->isVoid() || value->getType() == types_.valueType(expr.type)) &&
         "the value does not have the type that the checker gave the expression");
  return expr.type->isVoid() ? nullptr : value;
}

llvm::Value *FunctionLowering::lowerKeepingTemporaries(const Expr &expr) {
  switch (expr.kind) {
#define EXPR(Name)                                                                                 \
  case NodeKind::Name:                                                                             \
    return lower##Name(llvm::cast<Name>(expr));
#include "pins/AST/Nodes.def"
  default:
    llvm_unreachable("not an expression");
  }
}

void FunctionLowering::lowerStatement(const Expr &expr) {
  Lifetimes::Mark mark = lifetimes_.mark();
  lowerValue(expr);
  lifetimes_.endSince(mark);
}

llvm::Value *FunctionLowering::lowerErrorExpr(const ErrorExpr & /*node*/) {
  llvm_unreachable("a program with errors is never lowered");
}

llvm::Value *FunctionLowering::lowerIntLiteral(const IntLiteral &node) {
  return builder_.getIntN(8 * node.type->size, node.value);
}

llvm::Value *FunctionLowering::lowerCharLiteral(const CharLiteral &node) {
  return builder_.getIntN(8 * node.type->size, node.value);
}

llvm::Value *FunctionLowering::lowerBoolLiteral(const BoolLiteral &node) {
  return builder_.getInt1(node.value);
}

llvm::Value *FunctionLowering::lowerRealLiteral(const RealLiteral &node) {
  return llvm::ConstantFP::get(builder_.getDoubleTy(), node.value);
}

llvm::Value *FunctionLowering::lowerStringLiteral(const StringLiteral &node) {
  if (node.type->is(TypeKind::Text))
    return module_.values.constantText(builder_, node.value);
  if (node.type->is(TypeKind::String))
    return module_.runtime.text(node.value);
  if (module_.guarded.contains(node))
    return module_.guardString(node, builder_);
  llvm::Constant *bytes = llvm::ConstantDataArray::getString(builder_.getContext(), node.value);
  auto *global = new llvm::GlobalVariable(module_.module, bytes->getType(), /*isConstant=*/false,
                                          llvm::GlobalValue::PrivateLinkage, bytes, "string.");
  return module_.hidesAddresses ? hideProvenance(builder_, global) : global;
}

llvm::Value *FunctionLowering::lowerNilLiteral(const NilLiteral & /*node*/) {
  return llvm::ConstantPointerNull::get(types_.pointer());
}

llvm::Value *FunctionLowering::lowerVoidLiteral(const VoidLiteral & /*node*/) {
  return nullptr;
}

llvm::Value *FunctionLowering::lowerSizeOfExpr(const SizeOfExpr &node) {
  return builder_.getIntN(8 * node.type->size, node.operand->type->size);
}

llvm::Value *FunctionLowering::lowerTypeInfoExpr(const TypeInfoExpr &node) {
  return module_.values.describe(node.described);
}

llvm::Value *FunctionLowering::lowerParenExpr(const ParenExpr &node) {
  return lowerValue(*node.inner);
}

llvm::Value *FunctionLowering::lowerCastExpr(const CastExpr &node) {
  // A language with casts to aggregates cannot use an aggregate as a value. So the result is being
  // discarded, and only the operand's side effects matter.
  if (node.type->isAggregate()) {
    lowerStatement(*node.operand);
    return nullptr;
  }
  return narrow(builder_, lowerCastOperand(*node.operand), types_.valueType(node.type));
}

/// The operand as a word or a pointer. An aggregate gives its first eight bytes.
llvm::Value *FunctionLowering::lowerCastOperand(const Expr &operand) {
  if (!operand.type->isAggregate())
    return widen(builder_, lowerValue(operand), operand.type);
  if (const auto *cast = llvm::dyn_cast<CastExpr>(skipParens(&operand)))
    return lowerCastOperand(*cast->operand);
  uint64_t size = std::min<uint64_t>(operand.type->size, 8);
  Place place = lowerPlace(operand);
  checkAccess(place, size);
  llvm::Value *bytes =
      builder_.CreateAlignedLoad(builder_.getIntNTy(8 * size), place.address, llvm::Align(1));
  return builder_.CreateZExt(bytes, types_.word());
}

} // namespace pins
