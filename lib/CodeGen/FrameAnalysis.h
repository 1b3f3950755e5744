// Capture analysis: which variables live in a frame, and which functions take a static link.
// pins/CodeGen/Frames.h explains the terms.

#pragma once

#include "pins/AST/Program.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/STLFunctionalExtras.h"

#include <deque>
#include <string>
#include <vector>

namespace pins {

struct FunctionInfo {
  const FunDecl *decl = nullptr;
  /// The lexical parent; null at the top level.
  FunctionInfo *parent = nullptr;
  /// The module whose initialiser this function is; null for any other function.
  const ModuleDecl *module = nullptr;
  /// 1 at the top level.
  unsigned depth = 1;
  /// The names from the outermost function inward, as in "sort.range.partition".
  std::string path;

  /// The scopes in the body, without those of inner functions.
  std::vector<const ScopeExpr *> scopes;
  /// The captured parameters and variables, in the order of the frame's fields.
  std::vector<const VarDecl *> captured;
  /// The depth of the outermost frame that this function, or one inside it, needs.
  unsigned reach = 1;
  /// The depth of the outermost frame that is sure to be alive while this function runs. It equals
  /// `reach`, with one exception. A function that may be called through a function value can
  /// outlive the functions around it, so frames that only dead code inside it needs do not count.
  unsigned liveReach = 1;
  /// Inner functions need frames beyond this one, so its first field holds this function's link.
  bool frameHoldsLink = false;
  /// An inner function that takes a link is used as a value, so a global must point at this frame;
  /// see `StaticLinks::publishFrame`.
  bool publishesFrame = false;
  bool isUsedAsValue = false;

  /// The functions that call this one by name, once for each call.
  std::vector<FunctionInfo *> callers;
  /// For a debugger: the variables of enclosing functions that are in scope, innermost first.
  std::vector<const VarDecl *> outerVariables;

  bool takesLink() const { return reach < depth; }
  bool hasFrame() const { return frameHoldsLink || !captured.empty(); }
};

enum class OuterVariables : uint8_t {
  Ignore,
  /// Fill in `FunctionInfo::outerVariables`.
  List,
  /// Also capture them all, so that a debugger can show even those that the function never uses.
  Capture,
};

class FrameAnalysis {
public:
  /// `decls` are top-level declarations that are free of errors.
  explicit FrameAnalysis(llvm::ArrayRef<Decl *> decls,
                         OuterVariables outer = OuterVariables::Ignore);

  /// The functions whose bodies are lowered; parents come before their children.
  const std::deque<FunctionInfo> &functions() const { return functions_; }
  const FunctionInfo &of(const FunDecl &function) const { return *byDecl_.at(&function); }
  /// Null for a function that is defined somewhere else.
  const FunctionInfo *find(const FunDecl &function) const { return byDecl_.lookup(&function); }
  bool isCaptured(const VarDecl &variable) const { return captured_.contains(&variable); }

private:
  struct Reference {
    FunctionInfo *from;
    const FunDecl *to;
    bool isCall;
  };
  /// A use of a variable of the enclosing function at `depth`.
  struct OuterUse {
    FunctionInfo *user;
    unsigned depth;
  };
  using FunctionSet = llvm::DenseSet<const FunctionInfo *>;

  void visit(const Node &node, FunctionInfo *function);
  void visitFunction(const FunDecl &decl);
  void visitScope(const ScopeExpr &scope, FunctionInfo *function);
  void capture(const VarDecl &variable, FunctionInfo &user);
  void extendReach(FunctionInfo &from, unsigned depth);
  void resolveReferences();
  FunctionSet findReachableFunctions() const;
  FunctionSet findEscapingFunctions() const;
  void findLinks();
  void propagateLinks(llvm::function_ref<bool(const FunctionInfo *)> isIncluded);
  void layOut(FunctionInfo &function);

  OuterVariables outer_;
  std::deque<FunctionInfo> functions_;
  llvm::DenseMap<const FunDecl *, FunctionInfo *> byDecl_;
  llvm::DenseSet<const VarDecl *> captured_;
  std::vector<Reference> references_;
  std::vector<OuterUse> outerUses_;
  /// The work list: functions found to take a link, whose callers have not been updated yet.
  std::vector<FunctionInfo *> newlyLinked_;
  /// The local variables in scope at the node being visited, outermost first.
  std::vector<const VarDecl *> inScope_;
};

} // namespace pins
