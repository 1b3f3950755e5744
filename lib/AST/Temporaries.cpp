// A temporary lives until the statement or the scalar expression around it is done. Then its slot
// is free for the next temporary of that size. In `f(a) + f(b)` one slot serves both copies, and in
// `g(a, b)` it takes two.
//
// This file repeats the rules of lib/CodeGen/Lifetimes.cpp, and the code generator asserts that
// both arrive at the same total.

#include "AST/Temporaries.h"

#include "pins/AST/Walk.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using llvm::dyn_cast;

namespace pins {
namespace {

class SlotCounter {
public:
  uint64_t count(const Expr &body) {
    visitValue(body);
    return bytes_;
  }

private:
  void addSlot(const Type *type) { bytes_ = llvm::SaturatingAdd(bytes_, type->size); }

  /// Reuses a free slot of the right size, or adds a new one.
  void takeSlot(const Type *type) {
    if (type->size < SmallestCountedTemporary)
      return;
    if (unsigned &free = freeSlots_[type->size]; free > 0)
      --free;
    else
      addSlot(type);
    takenSizes_.push_back(type->size);
  }

  /// Frees all slots in use except the first `keptCount`.
  void freeSlotsAfter(size_t keptCount) {
    while (takenSizes_.size() > keptCount)
      ++freeSlots_[takenSizes_.pop_back_val()];
  }

  void visitStatement(const Expr &expr) {
    size_t keptCount = takenSizes_.size();
    visitKeepingSlots(expr);
    freeSlotsAfter(keptCount);
  }

  /// An aggregate value may be stored in one of the expression's temporaries, so their slots stay
  /// in use. After a scalar value they are freed.
  void visitValue(const Expr &expr) {
    if (expr.type->isAggregate())
      visitKeepingSlots(expr);
    else
      visitStatement(expr);
  }

  /// An lvalue of any type may be part of a temporary, so the slots always stay in use.
  void visitPlace(const Expr &place) { visitKeepingSlots(*skipParens(&place)); }

  void visitKeepingSlots(const Expr &expr) {
    if (const auto *binary = dyn_cast<BinaryExpr>(&expr))
      visitChain(*binary);
    else if (const auto *call = dyn_cast<CallExpr>(&expr))
      visitCall(*call);
    else if (const auto *assignment = dyn_cast<AssignExpr>(&expr))
      visitAssignment(*assignment);
    else if (const auto *copy = dyn_cast<CopyExpr>(&expr))
      visitCopy(*copy);
    else if (const auto *list = dyn_cast<ListExpr>(&expr))
      visitList(*list);
    else if (const auto *address = dyn_cast<AddressOfExpr>(&expr))
      visitPlace(*address->operand);
    else if (const auto *deref = dyn_cast<DerefExpr>(&expr); deref && deref->isTrusted)
      visitKeepingSlots(*deref->pointer);
    else if (!llvm::isa<FailExpr>(expr))
      visitChildren(expr);
  }

  void visitChildren(const Expr &expr) {
    const auto *block = dyn_cast<BlockExpr>(&expr);
    const auto *counting = dyn_cast<ForExpr>(&expr);
    const auto *loop = dyn_cast<WhileExpr>(&expr);
    forEachChild(expr, [&](const Node &child) {
      bool repeats = loop || (counting && &child != counting->start);
      llvm::SaveAndRestore inLoop(isInLoop_, isInLoop_ || repeats);
      bool isDropped = (block && &child != block->items.back()) || (loop && &child == loop->body) ||
                       (counting && &child == counting->body);
      const auto *operand = dyn_cast<Expr>(&child);
      if (const auto *variable = dyn_cast<VarDecl>(&child); variable && variable->initializer)
        visitStatement(*variable->initializer);
      else if (operand && isDropped)
        visitStatement(*operand);
      else if (operand)
        visitValue(*operand);
    });
  }

  void visitChain(const BinaryExpr &last) {
    auto spine = leftSpine(last);
    size_t keptCount = takenSizes_.size();
    visitValue(*spine.front()->left);
    for (const BinaryExpr *link : spine) {
      visitStatement(*link->right);
      if (!link->type->isAggregate())
        freeSlotsAfter(keptCount);
    }
  }

  void visitCall(const CallExpr &call) {
    if (call.type->isAggregate() && (!call.function || call.function->needsResultSlot()))
      takeSlot(call.type);
    if (!call.routine && !call.function)
      visitValue(*call.callee);
    for (auto [index, argument] : llvm::enumerate(call.arguments)) {
      bool isPlace = call.routine ? llvm::isa<AddressOfExpr>(argument)
                                  : call.function && isReference(*call.function, index);
      if (isPlace)
        visitPlace(*argument);
      else
        visitValue(*argument);
    }
    if (call.function && call.function->linkage == Linkage::C)
      takeCopiesForC(*call.function);
  }

  static bool isReference(const FunDecl &function, size_t index) {
    return index < function.parameters.size() &&
           function.parameters[index]->role == VarRole::ReferenceParameter;
  }

  /// A call of a C function saves the old value of each reference argument that contains strings.
  /// If there are several such arguments, the C function also gets a copy of each.
  void takeCopiesForC(const FunDecl &function) {
    llvm::SmallVector<const Type *> types;
    for (const VarDecl *parameter : function.parameters)
      if (parameter->role == VarRole::ReferenceParameter && parameter->type->isManaged)
        types.push_back(parameter->type);
    for (const Type *type : types) {
      takeSlot(type);
      if (types.size() > 1)
        takeSlot(type);
    }
  }

  void visitAssignment(const AssignExpr &assignment) {
    if (assignment.evaluatesValueFirst)
      visitValue(*assignment.value);
    visitPlace(*assignment.target);
    if (!assignment.evaluatesValueFirst)
      visitValue(*assignment.value);
  }

  void visitCopy(const CopyExpr &copy) {
    visitValue(*copy.operand);
    if (!copy.livesUntilReturn)
      takeSlot(copy.type);
    else if (!isInLoop_) // In a loop, such a copy goes on the heap.
      addSlot(copy.type);
  }

  void visitList(const ListExpr &list) {
    takeSlot(list.type);
    size_t keptCount = takenSizes_.size();
    for (auto [index, item] : llvm::enumerate(list.items)) {
      visitValue(*item);
      bool isKey = list.isMap && index % 2 == 0;
      if (!isKey)
        freeSlotsAfter(keptCount);
    }
  }

  uint64_t bytes_ = 0;
  llvm::SmallVector<uint64_t> takenSizes_;
  /// How many slots of each size are free.
  llvm::DenseMap<uint64_t, unsigned> freeSlots_;
  bool isInLoop_ = false;
};

} // namespace

uint64_t temporaryBytesOf(const FunDecl &function) {
  return SlotCounter().count(*function.body);
}

} // namespace pins
