// Turns a loop that sums down a column into one that runs along rows, as in a product of matrices:
//
//     for j: { s = 0; for k: s = s + x[k] * y[k][j]; z[j] = s }
//
// The sums for a strip of values of j are made together, ahead of their turn, in a small buffer:
//
//     for k: for each j of the strip: sums[j] = sums[j] + x[k] * y[k][j]
//
// That reads memory in order, and can be vectorised. The loop over j stays, and takes each sum from
// the buffer. Each sum adds the same terms in the same order, so reals come out the same too.
//
// Making a sum early is sound if the loop over j is sure to get to it, and stores nothing that the
// sum reads. Where alias analysis cannot tell, the ranges of addresses are compared at run time,
// and the inner loop runs as it did if they overlap.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/ColumnSum.h"
#include "Backend/Passes/Iterations.h"
#include "Backend/Passes/Remarks.h"
#include "Backend/Passes/SharedMemory.h"

using namespace llvm;

namespace pins {
namespace {

/// The buffer fits in the fastest cache.
constexpr uint64_t StripLength = 256;
/// For fewer columns than this, the buffer does not pay.
constexpr uint64_t FewestColumns = 8;

/// A nest calls nothing, so no two are ever under way at once. On the stack, the buffer would make
/// every frame of a recursive function larger.
GlobalVariable *sharedBuffer(Module &module) {
  constexpr StringRef Name = "pins..sums";
  if (GlobalVariable *buffer = module.getNamedGlobal(Name))
    return buffer;
  Type *type = ArrayType::get(Type::getInt64Ty(module.getContext()), StripLength);
  return new GlobalVariable(module, type, /*isConstant=*/false, GlobalValue::InternalLinkage,
                            Constant::getNullValue(type), Name);
}

class Interchanger {
public:
  Interchanger(const ColumnSum &sum, const AnalysedLoop &outer)
      : sum_(sum), outer_(outer), inner_(outer.inner()), builder_(outer.entrance()) {}

  void run() {
    Value *lastColumn = toWord(outer_.compute(outer_.repetitions()));
    lastRow_ = toWord(outer_.compute(inner_.repetitions()));
    Value *pays = builder_.CreateICmpUGE(lastColumn, builder_.getInt64(FewestColumns - 1));
    Value *isSound = emitNoOverlap(sum_, outer_);
    Value *usesBuffer = builder_.CreateFreeze(builder_.CreateAnd(pays, isSound), "uses.buffer");
    buffer_ = sharedBuffer(*outer_.function().getParent());
    PHINode *column = addColumnCounter();

    BasicBlock *buffered = makeBlock("sums");
    BasicBlock *fill = makeBlock("sums.fill");
    BasicBlock *take = makeBlock("sums.take");
    builder_.SetInsertPoint(buffered);
    Value *position = builder_.CreateURem(column, builder_.getInt64(StripLength), "position");
    builder_.CreateCondBr(builder_.CreateIsNull(position), fill, take);

    builder_.SetInsertPoint(fill);
    fillBuffer(builder_.CreateBinaryIntrinsic(Intrinsic::umin,
                                              builder_.CreateSub(lastColumn, column),
                                              builder_.getInt64(StripLength - 1)));
    builder_.CreateBr(take);

    builder_.SetInsertPoint(take);
    takeSum(position);
    keepPlain(inner_.backEdge());
    inner_.bypassIf(usesBuffer, buffered);
  }

private:
  Value *toWord(Value *count) { return builder_.CreateZExt(count, builder_.getInt64Ty()); }
  Type *sumType() const { return sum_.partial->getType(); }
  Value *slot(Value *position) { return builder_.CreateInBoundsGEP(sumType(), buffer_, position); }

  BasicBlock *makeBlock(StringRef name) {
    return BasicBlock::Create(builder_.getContext(), name, &outer_.function(),
                              inner_.loop.getHeader());
  }

  PHINode *addColumnCounter() {
    BasicBlock *header = outer_.loop.getHeader();
    builder_.SetInsertPoint(header, header->begin());
    PHINode *column = builder_.CreatePHI(builder_.getInt64Ty(), 2, "column");
    builder_.SetInsertPoint(&outer_.backEdge());
    column->addIncoming(builder_.getInt64(0), outer_.loop.getLoopPreheader());
    column->addIncoming(builder_.CreateAdd(column, builder_.getInt64(1)),
                        outer_.loop.getLoopLatch());
    return column;
  }

  /// Emits a loop that counts from 0 up to and including `last`, and returns its back edge.
  Instruction *countTo(Value *last, StringRef name, function_ref<void(Value *)> emitBody) {
    BasicBlock *before = builder_.GetInsertBlock();
    BasicBlock *body = makeBlock(name);
    builder_.CreateBr(body);
    builder_.SetInsertPoint(body);
    PHINode *counter = builder_.CreatePHI(builder_.getInt64Ty(), 2, "counter");
    emitBody(counter);
    counter->addIncoming(builder_.getInt64(0), before);
    counter->addIncoming(builder_.CreateNUWAdd(counter, builder_.getInt64(1)),
                         builder_.GetInsertBlock());
    BasicBlock *after = makeBlock("sums.next");
    Instruction *backEdge =
        builder_.CreateCondBr(builder_.CreateICmpEQ(counter, last), after, body);
    backEdge->setDebugLoc(inner_.backEdge().getDebugLoc());
    builder_.SetInsertPoint(after);
    return backEdge;
  }

  /// The iteration of the outer loop that comes `position` after the current one.
  Iteration columnAt(Value *position) {
    Iteration iteration(outer_, builder_);
    for (PHINode *counter : sum_.columnCounters)
      iteration.advance(counter, counter, position);
    return iteration;
  }

  Value *startOf(PHINode *innerPhi) const {
    return innerPhi->getIncomingValueForBlock(inner_.loop.getLoopPreheader());
  }

  void fillBuffer(Value *lastPosition) {
    keepPlain(*countTo(lastPosition, "sums.start", [&](Value *position) {
      Value *start = columnAt(position).valueOf(startOf(sum_.partial));
      builder_.CreateStore(start, slot(position));
    }));
    countTo(lastRow_, "sums.row", [&](Value *row) {
      countTo(lastPosition, "sums.add", [&](Value *position) {
        Iteration iteration = columnAt(position);
        for (PHINode *counter : sum_.rowCounters)
          iteration.advance(counter, iteration.valueOf(startOf(counter)), row);
        Value *address = slot(position);
        iteration.set(sum_.partial, builder_.CreateLoad(sumType(), address));
        builder_.CreateStore(iteration.valueOf(sum_.next), address);
      });
    });
  }

  /// Does what the inner loop would have done, and goes to its exit.
  void takeSum(Value *position) {
    Value *total = builder_.CreateLoad(sumType(), slot(position), "sum");
    if (sum_.runningStore)
      builder_.Insert(sum_.runningStore->clone())->setOperand(0, total);
    BasicBlock *exit = inner_.loop.getExitBlock();
    for (PHINode &phi : exit->phis())
      phi.addIncoming(total, builder_.GetInsertBlock());
    builder_.CreateBr(exit);
  }

  const ColumnSum &sum_;
  const AnalysedLoop &outer_;
  AnalysedLoop inner_;
  IRBuilder<> builder_;
  Value *buffer_ = nullptr;
  Value *lastRow_ = nullptr;
};

bool interchangeSum(const AnalysedLoop &outer) {
  std::optional<ColumnSum> sum = matchColumnSum(outer);
  if (!sum)
    return false;
  remark("interchange-sums", *sum->next, "these sums are made along rows, not down columns");
  Interchanger(*sum, outer).run();
  return true;
}

} // namespace

PreservedAnalyses InterchangeSumsPass::run(Function &function, FunctionAnalysisManager &analyses) {
  if (sharesMemoryWithOtherCode(*function.getParent()))
    return PreservedAnalyses::all();
  return transformLoops(function, analyses, interchangeSum);
}

} // namespace pins
