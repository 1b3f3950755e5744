// A local variable that is read before anything can have set it. pinsc starts it as zero, but the
// courses' own compilers leave it as whatever was on the stack.
//
// The function is gone through in the order of evaluation. Any assignment that comes earlier
// counts, even one in a branch, so a warning is about every run that gets there.

#include "AST/Places.h"
#include "Basic/Text.h"
#include "Sema/LikelyBugs/LikelyBugs.h"
#include "pins/AST/Walk.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/Support/SaveAndRestore.h"

using llvm::dyn_cast;

namespace pins {
namespace {

class UnsetReads {
public:
  struct Read {
    Span span;
    /// The outermost loop around the read, if some of its iterations may skip the read. An
    /// assignment further down in that loop may then have come first.
    const Node *skippableIn;
    bool isExcused = false;
  };
  llvm::MapVector<const VarDecl *, Read> reads;

  explicit UnsetReads(const FunDecl &function) : function_(function) {}

  void visit(const Node &node) {
    if (llvm::isa<FunDecl, TypeExpr>(node))
      return;
    if (const auto *assignment = dyn_cast<AssignExpr>(&node))
      return visitAssignment(*assignment);
    if (const auto *address = dyn_cast<AddressOfExpr>(&node))
      return mayChange(*address->operand);
    if (const auto *binary = dyn_cast<BinaryExpr>(&node))
      return visitChain(*binary);
    if (llvm::isa<IfExpr, WhileExpr, ForExpr>(node))
      return visitControl(node);
    if (!llvm::isa<NameExpr, IndexExpr, FieldExpr>(node))
      return forEachChild(node, [this](const Node &child) { visit(child); });

    // A whole array may be passed by reference.
    const auto &place = llvm::cast<Expr>(node);
    if (place.type->isAggregate())
      return mayChange(place);
    if (const VarDecl *variable = visitPlace(place); variable && !set_.contains(variable))
      reads.try_emplace(variable, Read{rootOf(place).span, isSkippable_ ? loop_ : nullptr});
  }

private:
  /// Visits what is evaluated to find `place`. Returns its variable, if that is one to watch.
  const VarDecl *visitPlace(const Expr &place) {
    const Expr *part = &place;
    for (; baseOf(*part); part = baseOf(*part))
      if (const auto *element = dyn_cast<IndexExpr>(part))
        visit(*element->index);
    if (!llvm::isa<NameExpr>(part))
      visit(*part);
    const auto *variable = llvm::dyn_cast_if_present<VarDecl>(namedDecl(part));
    bool isWatched = variable && variable->owner == &function_ && !variable->isCaptured &&
                     variable->role == VarRole::Variable && variable->type->size > 0;
    return isWatched ? variable : nullptr;
  }

  void noteSet(const VarDecl *variable) {
    set_.insert(variable);
    if (auto *read = reads.find(variable); read != reads.end() && loop_)
      read->second.isExcused |= read->second.skippableIn == loop_;
  }

  void mayChange(const Expr &place) { noteSet(visitPlace(place)); }

  /// `n = n + 1` is no first value for `n`.
  void visitAssignment(const AssignExpr &assignment) {
    const VarDecl *variable = visitPlace(*assignment.target);
    visit(*assignment.value);
    const auto *sum = dyn_cast<BinaryExpr>(assignment.value);
    if (!sum || variableContaining(*sum->left) != variable)
      noteSet(variable);
  }

  void visitChain(const BinaryExpr &last) {
    auto spine = leftSpine(last);
    visit(*spine.front()->left);
    for (const BinaryExpr *link : spine)
      visit(*link->right);
  }

  void visitControl(const Node &node) {
    bool isOutermostLoop = !loop_ && !llvm::isa<IfExpr>(node);
    llvm::SaveAndRestore inLoop(loop_, isOutermostLoop ? &node : loop_);
    llvm::SaveAndRestore skippable(isSkippable_, isSkippable_ && !isOutermostLoop);
    const auto *counting = dyn_cast<ForExpr>(&node);
    forEachChild(node, [&](const Node &child) {
      if (counting && &child == counting->counter)
        mayChange(*counting->counter);
      else
        visit(child);
      // All but the first part of an `if` or an inner loop may be skipped.
      isSkippable_ = !isOutermostLoop;
    });
  }

  const FunDecl &function_;
  llvm::DenseSet<const VarDecl *> set_;
  const Node *loop_ = nullptr;
  bool isSkippable_ = false;
};

} // namespace

void LikelyBugs::findUnsetVariables(const FunDecl &function) {
  UnsetReads search(function);
  search.visit(*function.body);
  for (const auto &[variable, read] : search.reads) {
    if (read.isExcused)
      continue;
    std::string name = quoted(variable->name.text());
    diagnostics_.report(Diag::UnsetVariable, read.span, name)
        .note(variable->name.span, name + " is declared here")
        .help("assign to it first: pinsc starts it as zero, but other compilers do not");
  }
}

} // namespace pins
