#include "CodeGen/Provenance.h"

#include "AST/Routines.h"
#include "pins/AST/Walk.h"

#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InlineAsm.h"

using llvm::dyn_cast;
using llvm::isa;

namespace pins {

static bool isNumber(const Type *type) {
  return isa<PrimitiveType>(type->underlying);
}

/// Nil and a newly allocated block are never the address of a variable, whatever their type.
static bool isNilOrNew(const Expr &expr) {
  const auto *number = dyn_cast<IntLiteral>(&expr);
  const auto *call = dyn_cast<CallExpr>(&expr);
  return isa<NilLiteral, NewExpr>(expr) || (number && number->value == 0) ||
         (call && call->routine == &routines::New);
}

static bool mayMakePointer(const CastExpr &cast) {
  if (!isNumber(cast.type))
    return !isNilOrNew(*skipParens(cast.operand));
  // A cast that can be assigned to, as in `{p : int} = 8`, stores an integer into the pointer `p`.
  return cast.isAddressable && !isNumber(cast.operand->type);
}

/// Besides casts, this covers every other way to view the same memory as two types, such as a
/// union.
static bool mayMakePointer(const Expr &expr) {
  if (const auto *cast = dyn_cast<CastExpr>(&expr))
    return mayMakePointer(*cast);
  if (const auto *field = dyn_cast<FieldExpr>(&expr))
    if (field->record->type->as<RecordType>()->isUnion)
      return !isNumber(field->type);

  const auto *pointer = expr.type->as<PointerType>();
  if (!pointer || isNilOrNew(expr))
    return false;
  // The program may declare a library function with any result type, and a function value may point
  // at such a function.
  if (const auto *call = dyn_cast<CallExpr>(&expr); call && call->callee)
    if (!call->function || !call->function->isDefinedHere())
      return true;
  // A pointer to void may convert to any other without a cast.
  return pointer->target->isVoid() && isa<NameExpr, IndexExpr, DerefExpr, CallExpr>(expr);
}

bool makesPointersFromIntegers(const FrameAnalysis &frames) {
  bool found = false;
  for (const FunctionInfo &function : frames.functions()) {
    walk(*function.decl->body, [&](const Node &node, unsigned) {
      const auto *expr = dyn_cast<Expr>(&node);
      found = found || (expr && expr->type && mayMakePointer(*expr));
      return !found && !isa<FunDecl, TypeExpr>(node);
    });
  }
  return found;
}

llvm::Value *hideProvenance(llvm::IRBuilderBase &builder, llvm::Value *address) {
  // Empty inline assembly. "=r,0" puts the result in the same register as the operand.
  llvm::Type *pointer = address->getType();
  auto *type = llvm::FunctionType::get(pointer, pointer, /*isVarArg=*/false);
  auto *identity = llvm::InlineAsm::get(type, "", "=r,0", /*hasSideEffects=*/false);
  llvm::CallInst *hidden = builder.CreateCall(identity, address, "hidden");
  hidden->setDoesNotAccessMemory();
  hidden->setDoesNotThrow();
  hidden->addFnAttr(llvm::Attribute::WillReturn);
  hidden->addRetAttr(llvm::Attribute::NonNull);
  return hidden;
}

} // namespace pins
