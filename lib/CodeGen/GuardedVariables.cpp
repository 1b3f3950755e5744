#include "CodeGen/GuardedVariables.h"

#include "AST/Places.h"
#include "AST/Routines.h"
#include "CodeGen/TypeLowering.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/PointerIntPair.h"
#include "llvm/ADT/SetVector.h"

using llvm::dyn_cast;

namespace pins {
namespace {

/// A variable or, if the flag is set, whatever a pointer variable or a reference leads to. Memory
/// that the analysis does not follow has no variable.
using Memory = llvm::PointerIntPair<const VarDecl *, 1, bool>;
using MemorySet = llvm::SetVector<Memory>;
using Edges = llvm::DenseMap<Memory, llvm::SmallVector<Memory, 2>>;

const VarDecl *variableOf(Memory memory) {
  return memory.getPointer();
}

bool isTarget(Memory memory) {
  return memory.getInt();
}

Memory unknownMemory() {
  return {nullptr, false};
}

Memory targetOfVariable(const VarDecl &variable) {
  return {&variable, true};
}

/// Whether `variable` is a pointer that gets its values only from assignments and calls in view.
bool isFollowable(const VarDecl &variable) {
  return variable.type->is(TypeKind::Pointer) && variable.linkage == Linkage::Internal &&
         !variable.initializer && variable.role != VarRole::ReferenceParameter &&
         variable.role != VarRole::LoopVariable;
}

/// Whether `memory` is sure to live as long as `variable` does.
bool outlives(Memory memory, const VarDecl &variable) {
  if (!variableOf(memory))
    return false;
  const FunDecl *function = variable.owner;
  while (function && function != variableOf(memory)->owner)
    function = function->owner;
  return function == variableOf(memory)->owner;
}

Memory targetOf(const Expr &pointer);

Memory memoryOf(const Expr &place) {
  if (const auto *deref = dyn_cast<DerefExpr>(&rootOf(place)))
    return targetOf(*deref->pointer);
  const VarDecl *variable = variableContaining(place);
  return {variable, variable && variable->role == VarRole::ReferenceParameter};
}

Memory targetOf(const Expr &pointer) {
  if (const auto *address = dyn_cast<AddressOfExpr>(skipParens(&pointer)))
    return memoryOf(*address->operand);
  const auto *variable = llvm::dyn_cast_if_present<VarDecl>(namedDecl(&pointer));
  return variable && isFollowable(*variable) ? targetOfVariable(*variable) : unknownMemory();
}

/// The operand that `node` uses as a place, and not for its value.
const Expr *placeUsedBy(const Node &node) {
  if (const auto *assignment = dyn_cast<AssignExpr>(&node))
    return assignment->target;
  if (const auto *address = dyn_cast<AddressOfExpr>(&node))
    return address->operand;
  return llvm::isa<IndexExpr, FieldExpr>(node) ? baseOf(node) : nullptr;
}

bool isWidened(const Expr &place) {
  const auto *cast = dyn_cast<CastExpr>(skipParens(&place));
  return cast && (widens(*cast) || isWidened(*cast->operand));
}

/// The memory that `variable` points at once it is given `pointer`, if that is large enough.
Memory targetGivenTo(const VarDecl &variable, const Expr &pointer) {
  const auto *given = pointer.type->as<PointerType>();
  bool fits = given && isFollowable(variable) &&
              given->target->size >= variable.type->as<PointerType>()->target->size;
  return fits ? targetOf(pointer) : unknownMemory();
}

/// Whether the routine stays within what the types of its arguments promise, and keeps no pointer.
/// That holds for those which implement a language's built-in operations.
bool isHarmless(const CallExpr &call) {
  return !call.function || call.routine == &routines::GetInt32Word ||
         call.routine == &routines::GetWord;
}

/// Adds all that can be reached from the members of `set`.
void spread(MemorySet &set, const Edges &edges) {
  for (size_t next = 0; next < set.size(); ++next)
    if (auto found = edges.find(set[next]); found != edges.end())
      set.insert_range(found->second);
}

/// Follows addresses through arguments and assignments.
class PointerFlow {
public:
  PointerFlow(const FrameAnalysis &frames, bool hasEntry) : frames_(frames) {
    for (const FunctionInfo &function : frames.functions()) {
      bool hasUnknownCallers = function.isUsedAsValue || (!hasEntry && !function.parent) ||
                               function.decl->linkage != Linkage::Internal;
      for (const VarDecl *parameter : function.decl->parameters)
        if (hasUnknownCallers || parameter->role == VarRole::ReferenceParameter)
          doubtful.insert(targetOfVariable(*parameter));
      walk(*function.decl->body, [&](const Node &node, unsigned) {
        visit(node);
        return !llvm::isa<FunDecl, TypeExpr>(node);
      });
    }
    spread(exposed, toSources_);
    doubtful.insert_range(exposed);
    doubtful.insert(unknownMemory());
    spread(doubtful, toReceivers_);
  }

  MemorySet exposed;
  /// Memory that may be dead, or smaller than the type of a pointer to it says.
  MemorySet doubtful;
  llvm::DenseSet<const StringLiteral *> exposedStrings;

private:
  /// A parent is visited before its operands, and says which of them it uses harmlessly.
  void visit(const Node &node) {
    if (const Expr *place = placeUsedBy(node); place && isWidened(*place))
      exposed.insert(memoryOf(*place));
    if (const auto *deref = dyn_cast<DerefExpr>(&node))
      markAsHarmless(*deref->pointer);
    if (const auto *binary = dyn_cast<BinaryExpr>(&node); binary && isComparison(binary->op)) {
      markAsHarmless(*binary->left);
      markAsHarmless(*binary->right);
    }
    if (const auto *call = dyn_cast<CallExpr>(&node))
      visitCall(*call);
    if (const auto *assignment = dyn_cast<AssignExpr>(&node))
      visitAssignment(*assignment);
    // Such a loop variable is the element itself.
    if (const auto *loop = dyn_cast<ForEachExpr>(&node); loop && isIndirect(*loop->variable))
      toSources_[{loop->variable, false}].push_back(memoryOf(*loop->source));

    if (harmless_.erase(&node))
      return;
    if (llvm::isa<AddressOfExpr, NameExpr>(node))
      exposed.insert(targetOf(llvm::cast<Expr>(node)));
    if (const auto *string = dyn_cast<StringLiteral>(&node))
      exposedStrings.insert(string);
  }

  void visitCall(const CallExpr &call) {
    if (call.routine) {
      // Only `at` makes a pointer from a string constant; the other routines just read it.
      bool onlyReadsStrings = call.routine != &routines::ElementAt;
      for (const Expr *argument : call.arguments)
        if (isHarmless(call) || (onlyReadsStrings && llvm::isa<StringLiteral>(argument)))
          markAsHarmless(*argument);
    } else if (call.function && frames_.find(*call.function)) {
      for (auto [parameter, argument] : llvm::zip(call.function->parameters, call.arguments))
        pass(*argument, *parameter);
    }
  }

  void pass(const Expr &argument, const VarDecl &parameter) {
    if (parameter.role == VarRole::ReferenceParameter)
      return connect(memoryOf(argument), parameter);
    Memory source = targetGivenTo(parameter, argument);
    if (variableOf(source))
      markAsHarmless(argument);
    connect(source, parameter);
  }

  void visitAssignment(const AssignExpr &assignment) {
    const auto *variable = llvm::dyn_cast_if_present<VarDecl>(namedDecl(assignment.target));
    // An assignment that yields its value may pass the pointer on to anywhere.
    if (!variable || !isFollowable(*variable) || !assignment.type->isVoid())
      return;
    markAsHarmless(*assignment.target);
    Memory source = targetGivenTo(*variable, *assignment.value);
    if (outlives(source, *variable))
      markAsHarmless(*assignment.value);
    connect(source, *variable);
  }

  void connect(Memory source, const VarDecl &variable) {
    toSources_[targetOfVariable(variable)].push_back(source);
    toReceivers_[source].push_back(targetOfVariable(variable));
  }

  void markAsHarmless(const Expr &pointer) { harmless_.insert(skipParens(&pointer)); }

  const FrameAnalysis &frames_;
  /// The pointers that their parent node neither keeps nor changes.
  llvm::DenseSet<const Node *> harmless_;
  Edges toSources_;
  Edges toReceivers_;
};

bool canBeGuarded(const VarDecl &variable, bool hasEntry) {
  if (!variable.owner)
    return hasEntry && variable.linkage == Linkage::Internal;
  // Such a loop variable has no storage of its own.
  return variable.role != VarRole::LoopVariable || !isIndirect(variable);
}

} // namespace

GuardedVariables::GuardedVariables(const FrameAnalysis &frames, bool hasEntry) {
  PointerFlow flow(frames, hasEntry);
  for (Memory memory : flow.exposed) {
    const VarDecl *variable = variableOf(memory);
    if (variable && !isTarget(memory) && canBeGuarded(*variable, hasEntry)) {
      guarded_.insert(variable);
      byOwner_[variable->owner].push_back(variable);
    }
  }
  if (hasEntry)
    strings_ = std::move(flow.exposedStrings);
  for (Memory memory : flow.doubtful)
    if (isTarget(memory))
      doubtful_.insert(variableOf(memory));
}

llvm::ArrayRef<const VarDecl *> GuardedVariables::ownedBy(const FunDecl *function) const {
  auto found = byOwner_.find(function);
  if (found == byOwner_.end())
    return {};
  return found->second;
}

bool GuardedVariables::isTrusted(const Expr &pointer) const {
  const auto *variable = llvm::dyn_cast_if_present<VarDecl>(namedDecl(&pointer));
  return variable && isFollowable(*variable) && !doubtful_.contains(variable);
}

} // namespace pins
