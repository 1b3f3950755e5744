// Turns a loop that looks for the least or the greatest element into a series of searches:
//
//     for j: if a[j] < a[least] then least = j
//  => repeat: { search for the next j with a[j] < a[least]; least = j }
//
// The best so far is a *record*, as in sport. A new one is rare: n random elements set about ln n.
// In the inner loop the record does not change, so `a[least]` is read once, and SearchAhead can
// take over.
//
// The end of the loop's body is copied, once for each outcome of the test, and each copy has a back
// edge of its own. That changes no result. LLVM then sees one of the two as an inner loop.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Remarks.h"

#include "llvm/IR/MDBuilder.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;
using namespace llvm::PatternMatch;

namespace pins {
namespace {

constexpr size_t MostInstructions = 30;

/// A variable of the loop that either stays as it is, or takes a new value.
struct Update {
  Instruction *choice;
  PHINode *kept;
  Value *taken;
};

struct RecordTest {
  CmpInst *compare;
  bool isRecordOn;
  SmallVector<Update> updates = {};
};

bool isNextElement(Value *value, const AnalysedLoop &at) {
  auto *load = dyn_cast<LoadInst>(withoutCasts(value));
  return load && at.recurrenceOf(load->getPointerOperand());
}

/// Finds the variable that holds the position of the record, and the test that sets it.
std::optional<RecordTest> matchTest(const AnalysedLoop &at) {
  for (PHINode &phi : at.loop.getHeader()->phis()) {
    auto *choice = dyn_cast<SelectInst>(phi.getIncomingValueForBlock(at.loop.getLoopLatch()));
    auto *compare = choice ? dyn_cast<CmpInst>(choice->getCondition()) : nullptr;
    if (!compare || compare->isEquality() || !is_contained(choice->operands(), &phi))
      continue;
    bool isRecordOn = choice->getFalseValue() == &phi;
    Value *left = compare->getOperand(0);
    Value *right = compare->getOperand(1);
    if (at.recurrenceOf(choice->getOperand(isRecordOn ? 1 : 2)) &&
        isNextElement(left, at) != isNextElement(right, at) && !at.loop.isLoopInvariant(left) &&
        !at.loop.isLoopInvariant(right))
      return RecordTest{compare, isRecordOn};
  }
  return std::nullopt;
}

/// The value that `kept` takes if there is a record, provided that it stays the same otherwise.
Value *takenOnRecord(Instruction *choice, PHINode *kept, const RecordTest &test) {
  if (auto *select = dyn_cast<SelectInst>(choice)) {
    bool suits = select->getCondition() == test.compare &&
                 select->getOperand(test.isRecordOn ? 2 : 1) == kept;
    return suits ? select->getOperand(test.isRecordOn ? 1 : 2) : nullptr;
  }
  // LLVM has made a minimum or a maximum of `if x < best then best = x`.
  auto *extreme = dyn_cast<MinMaxIntrinsic>(choice);
  if (!extreme || !is_contained(extreme->args(), kept))
    return nullptr;
  Value *other = extreme->getLHS() == kept ? extreme->getRHS() : extreme->getLHS();
  auto predicate =
      test.isRecordOn ? test.compare->getPredicate() : test.compare->getInversePredicate();
  if (test.compare->getOperand(0) == kept)
    predicate = CmpInst::getSwappedPredicate(predicate);
  bool comparesSame =
      is_contained(test.compare->operands(), kept) && is_contained(test.compare->operands(), other);
  return comparesSame && CmpInst::getStrictPredicate(predicate) == extreme->getPredicate()
             ? other
             : nullptr;
}

/// All variables but the counters must be updates on this one test, at the end of the body.
bool findUpdates(RecordTest &test, const AnalysedLoop &at) {
  BasicBlock *latch = at.loop.getLoopLatch();
  for (PHINode &phi : at.loop.getHeader()->phis()) {
    if (at.recurrenceOf(&phi))
      continue;
    auto *choice = dyn_cast<Instruction>(phi.getIncomingValueForBlock(latch));
    Value *taken = choice ? takenOnRecord(choice, &phi, test) : nullptr;
    if (!taken || choice->getParent() != latch || !at.dominators.dominates(test.compare, choice))
      return false;
    test.updates.push_back({choice, &phi, taken});
  }
  return test.compare->getParent() == latch;
}

void separate(const RecordTest &test, const Loop &loop) {
  BasicBlock *before = loop.getLoopLatch();
  BasicBlock *record = before->splitBasicBlock(test.compare->getNextNode(), "record");
  ValueToValueMapTy copies;
  BasicBlock *usual = CloneBasicBlock(record, copies, ".not", record->getParent());
  remapInstructionsInBlocks({usual}, copies);
  for (BasicBlock *successor : successors(record)) {
    for (PHINode &phi : successor->phis()) {
      Value *value = phi.getIncomingValueForBlock(record);
      Value *copy = copies.lookup(value);
      phi.addIncoming(copy ? copy : value, usual);
    }
  }
  for (const Update &update : test.updates) {
    copies.lookup(update.choice)->replaceAllUsesWith(update.kept);
    update.choice->replaceAllUsesWith(update.taken);
  }

  keepPlain(*record->getTerminator());
  before->getTerminator()->eraseFromParent();
  IRBuilder<> builder(before);
  builder.CreateCondBr(test.isRecordOn ? test.compare : builder.CreateNot(test.compare), record,
                       usual, MDBuilder(builder.getContext()).createBranchWeights(1, 50));
}

bool separateRecords(const AnalysedLoop &at) {
  SmallVector<Instruction *> body = at.instructions();
  if (!at.loop.isInnermost() || body.size() > MostInstructions ||
      any_of(body, std::mem_fn(&Instruction::mayHaveSideEffects)))
    return false;
  std::optional<RecordTest> test = matchTest(at);
  if (!test || !findUpdates(*test, at) || !mayBeHot(at))
    return false;
  remark("separate-records", *test->compare, "this loop searches from one record to the next");
  separate(*test, at.loop);
  return true;
}

} // namespace

PreservedAnalyses SeparateRecordsPass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, separateRecords);
}

} // namespace pins
