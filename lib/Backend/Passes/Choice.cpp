#include "Backend/Passes/Choice.h"

using namespace llvm;

namespace pins {

constexpr size_t MostInstructions = 14;

static bool isShortArm(BasicBlock *block, BasicBlock *join) {
  return block->getSinglePredecessor() && block->getSingleSuccessor() == join &&
         !isa<PHINode>(block->front()) && block->size() <= MostInstructions;
}

std::optional<Choice> matchChoice(BasicBlock *body, const AnalysedLoop &at) {
  BasicBlock *join = body->getSingleSuccessor();
  if (!join || join == at.loop.getHeader() || !isShortArm(body, join))
    return std::nullopt;
  auto *branch = dyn_cast<BranchInst>(body->getSinglePredecessor()->getTerminator());
  if (!branch || !branch->isConditional())
    return std::nullopt;
  BasicBlock *other = branch->getSuccessor(branch->getSuccessor(0) == body ? 1 : 0);
  if (other != join && !isShortArm(other, join))
    return std::nullopt;
  return Choice{branch, body, other == join ? nullptr : other, join};
}

void removeBranch(const Choice &choice, const DenseMap<Instruction *, Value *> &alternatives) {
  bool runsOnTrue = choice.branch->getSuccessor(0) == choice.body;
  auto choose = [&](Value *ifRun, Value *ifNot) {
    auto *select =
        SelectInst::Create(choice.branch->getCondition(), runsOnTrue ? ifRun : ifNot,
                           runsOnTrue ? ifNot : ifRun, "chosen", choice.branch->getIterator());
    markUnpredictable(*select);
    return select;
  };
  auto hoist = [&](BasicBlock *arm) {
    for (Instruction &instruction : make_early_inc_range(drop_end(*arm))) {
      instruction.dropDbgRecords();
      forgetAssumptions(instruction);
      if (Value *alternative = alternatives.lookup(&instruction))
        instruction.setOperand(0, choose(instruction.getOperand(0), alternative));
      instruction.moveBefore(choice.branch->getIterator());
    }
  };
  if (choice.otherwise)
    hoist(choice.otherwise);
  hoist(choice.body);

  // From now on the branch always skips the body, and LLVM removes it.
  BasicBlock *skipping = choice.otherwise ? choice.otherwise : choice.head();
  for (PHINode &phi : choice.join->phis())
    phi.setIncomingValueForBlock(skipping, choose(phi.getIncomingValueForBlock(choice.body),
                                                  phi.getIncomingValueForBlock(skipping)));
  choice.branch->setCondition(ConstantInt::getBool(choice.branch->getContext(), !runsOnTrue));
}

} // namespace pins
