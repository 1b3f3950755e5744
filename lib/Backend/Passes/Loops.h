// What the loop passes share: visiting loops, asking about them, and copying them.
//
// The passes rely on LLVM's *scalar evolution* (SCEV), which describes a value by a formula. A
// value that grows by the same step in each iteration is a *recurrence*, written {start,+,step}.

#pragma once

#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/ScalarEvolutionExpressions.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/Transforms/Utils/ValueMapper.h"

namespace pins {

/// A step of at least this many times the size of an element is taken to skip a row of a table.
constexpr uint64_t ShortestRow = 8;

/// Nothing if `recurrence` is null, or its step is no constant.
std::optional<int64_t> constantStep(const llvm::SCEVAddRecExpr *recurrence);

/// The comparison `value predicate bound`, where `value` moves by a constant step, and the loop
/// does not change `bound`.
struct MovingTest {
  const llvm::SCEVAddRecExpr *value;
  llvm::CmpInst::Predicate predicate;
  llvm::Value *bound;
};

/// A loop, with the analyses of its function. These describe the blocks as they were when the pass
/// was given the loop, so a pass asks all its questions before it changes any branch.
struct AnalysedLoop {
  llvm::Loop &loop;
  llvm::DominatorTree &dominators;
  llvm::ScalarEvolution &evolution;
  llvm::FunctionAnalysisManager &analyses;

  llvm::Function &function() const { return *loop.getHeader()->getParent(); }
  /// The last instruction before the loop.
  llvm::Instruction *entrance() const { return loop.getLoopPreheader()->getTerminator(); }
  /// The branch back to the header, which has the loop's source position.
  llvm::Instruction &backEdge() const { return *loop.getLoopLatch()->getTerminator(); }
  /// Whether each iteration that goes on to the next one has passed through `block`.
  bool alwaysRuns(const llvm::BasicBlock *block) const {
    return dominators.dominates(block, loop.getLoopLatch());
  }
  llvm::SmallVector<llvm::Instruction *> instructions() const;
  bool callsFunction() const;
  /// The first of the loops directly inside this one.
  AnalysedLoop inner() const {
    return {*loop.getSubLoops().front(), dominators, evolution, analyses};
  }

  /// The formula for `value` if it changes by the same step in each iteration, or else null.
  const llvm::SCEVAddRecExpr *recurrenceOf(llvm::Value *value) const;
  /// The step of `value` if that is a constant.
  std::optional<int64_t> stepOf(llvm::Value *value) const;
  /// How often the loop goes back to its header, which is one less than its iterations. Null unless
  /// the only exit is at the end of the body, and the number can be computed ahead of the loop.
  const llvm::SCEV *repetitions() const;
  /// How many iterations pass before `condition` first is `outcome`, or null as above.
  const llvm::SCEV *iterationsUntil(llvm::Value *condition, bool outcome) const;
  /// The ordering that holds where `condition` is `outcome`, if its start can be computed ahead of
  /// the loop.
  std::optional<MovingTest> matchMovingTest(llvm::Value *condition, bool outcome) const;
  /// Whether a load in the loop skips a row of a table in each iteration.
  bool walksDownColumn() const;

  bool canCompute(const llvm::SCEV *formula) const;
  /// Emits code for `formula` ahead of the loop.
  llvm::Value *compute(const llvm::SCEV *formula) const;
  /// Adds a branch ahead of the loop, which goes to `target` instead if `condition` holds.
  llvm::BranchInst *bypassIf(llvm::Value *condition, llvm::BasicBlock *target) const;
};

AnalysedLoop analyse(llvm::Loop &loop, llvm::FunctionAnalysisManager &analyses);

/// Offers each loop to `transform`, inner loops first, which returns whether it changed anything.
/// Loops must be in LLVM's simplified and LCSSA forms, and are put into them again after a change.
llvm::PreservedAnalyses transformLoops(llvm::Function &function,
                                       llvm::FunctionAnalysisManager &analyses,
                                       llvm::function_ref<bool(const AnalysedLoop &)> transform);

/// A copy of a loop, which leaves through the same exit blocks. Nothing leads to it yet.
class LoopCopy {
public:
  LoopCopy(const llvm::Loop &loop, const llvm::Twine &suffix);

  llvm::BasicBlock *preheader() const { return blocks_.front(); }
  llvm::ArrayRef<llvm::BasicBlock *> blocks() const { return blocks_; }
  /// The counterpart of a value or a block. What lies outside the loop is its own counterpart.
  template <typename T>
  T *of(T *original) const {
    llvm::Value *copy = copies_.lookup(original);
    return copy ? llvm::cast<T>(copy) : original;
  }

private:
  llvm::ValueToValueMapTy copies_;
  llvm::SmallVector<llvm::BasicBlock *> blocks_;
};

/// Makes a loop stop repeating after its iteration number `last`, counted from 0. The branch of the
/// latch then comes in a block of its own, which is returned. The caller must point that branch to
/// where the remaining iterations run, instead of to `header`.
llvm::BasicBlock *stopAfter(llvm::Value *last, llvm::BasicBlock *preheader,
                            llvm::BasicBlock *header, llvm::BasicBlock *latch);

/// A loop's `preheader` is reached from `before`, and now also from `detour`, which has run some of
/// the iterations. From there, the loop's `variable` starts as `value`.
void resumeWith(llvm::PHINode &variable, llvm::BasicBlock *preheader, llvm::BasicBlock *before,
                llvm::Value *value, llvm::BasicBlock *detour);

/// Tells all passes, LLVM's too, not to spend time and code on the loop that `backEdge` closes.
void keepPlain(llvm::Instruction &backEdge);

/// Tells the code generator that the processor cannot predict a `select` or a branch.
void markUnpredictable(llvm::Instruction &choice);

/// Removes what `instruction` promises about its operands, which may not hold where it is moved to.
void forgetAssumptions(llvm::Instruction &instruction);

llvm::Value *withoutCasts(llvm::Value *value);

} // namespace pins
