// Lets a loop that searches an array pass over a whole vector of elements at a time.
//
//     while a[j] > key do a[j + 1] = a[j]; j = j - 1
//
// LLVM does not vectorise such a loop, since it cannot tell how far the array may be read. Here the
// array is a known variable, so a new loop ahead of the old one reads vectors while they lie within
// it. It goes on as long as no element would end the search, and then hands over to the old loop,
// which always runs the last iteration.
//
// The loop may move each element to the place that it has just left, as insertion sort does. No
// later iteration reads that place, so a vector of elements can be moved at once.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Heat.h"
#include "Backend/Passes/Iterations.h"
#include "Backend/Passes/Remarks.h"
#include "Backend/Passes/Search.h"

#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/TargetTransformInfo.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/LoopPeel.h"

using namespace llvm;

namespace pins {
namespace {

constexpr int64_t VectorBytes = 32;
constexpr unsigned PlainIterations = 3;

class SearchEmitter {
public:
  SearchEmitter(const Search &search, const AnalysedLoop &at)
      : search_(search), at_(at), builder_(at.entrance()), size_(std::abs(search.step)),
        lanes_(VectorBytes / size_),
        vectorType_(FixedVectorType::get(search.element->getType(), lanes_)) {}

  void run() {
    first_ = at_.compute(search_.start);
    Value *passable = countPassable();
    Value *key = builder_.CreateVectorSplat(lanes_, narrowKey());
    Value *paysOff = builder_.CreateICmpUGE(passable, word(lanes_));
    BasicBlock *test = makeBlock("search.test");
    BasicBlock *pass = makeBlock("search.pass");
    BasicBlock *done = makeBlock("search.done");
    BasicBlock *before = at_.bypassIf(builder_.CreateFreeze(paysOff), test)->getParent();

    builder_.SetInsertPoint(test);
    PHINode *passed = builder_.CreatePHI(builder_.getInt64Ty(), 2, "passed");
    Value *ends = builder_.CreateICmp(search_.endsOn, loadVector(passed), key);
    builder_.CreateCondBr(builder_.CreateOrReduce(ends), done, pass);

    builder_.SetInsertPoint(pass);
    if (search_.move)
      moveVector(passed);
    Value *next = builder_.CreateNUWAdd(passed, word(lanes_));
    Value *hasRoom = builder_.CreateICmpULE(builder_.CreateNUWAdd(next, word(lanes_)), passable);
    keepPlain(*builder_.CreateCondBr(hasRoom, test, done));
    passed->addIncoming(word(0), before);
    passed->addIncoming(next, pass);

    builder_.SetInsertPoint(done);
    PHINode *skipped = builder_.CreatePHI(builder_.getInt64Ty(), 2, "skipped");
    skipped->addIncoming(passed, test);
    skipped->addIncoming(next, pass);
    resumeAfter(skipped, before);
  }

private:
  Value *word(int64_t value) { return ConstantInt::getSigned(builder_.getInt64Ty(), value); }

  BasicBlock *makeBlock(StringRef name) {
    return BasicBlock::Create(builder_.getContext(), name, &at_.function(), at_.loop.getHeader());
  }

  /// The key, in the type of the elements. `countPassable` sees to it that nothing is lost.
  Value *narrowKey() { return builder_.CreateTrunc(search_.key, search_.element->getType()); }

  /// How many iterations read within the variable, and take none of the loop's other exits.
  Value *countPassable() {
    Value *offset = at_.compute(search_.place.offset);
    Value *lastOffset = word(static_cast<int64_t>(search_.place.size - size_));
    Value *room = search_.step > 0 ? builder_.CreateSub(lastOffset, offset) : offset;
    Value *count = builder_.CreateUDiv(room, word(size_));
    for (const SCEV *other : search_.otherEnds)
      count = builder_.CreateBinaryIntrinsic(
          Intrinsic::umin, count, builder_.CreateZExt(at_.compute(other), builder_.getInt64Ty()));
    Value *isInside = builder_.CreateICmpULE(offset, lastOffset);
    Value *keyFits = builder_.CreateICmpEQ(
        builder_.CreateIntCast(narrowKey(), search_.key->getType(), search_.isSignExtended),
        search_.key);
    return builder_.CreateSelect(builder_.CreateAnd(isInside, keyFits), count, word(0), "passable");
  }

  /// The address of the element that the iteration `number + later` tests.
  Value *addressIn(Value *number, int64_t later) {
    Value *distance =
        builder_.CreateMul(builder_.CreateAdd(number, word(later)), word(search_.step));
    return builder_.CreatePtrAdd(first_, distance);
  }

  /// The lowest address that a vector of iterations from `number + later` on tests.
  Value *vectorAddress(Value *number, int64_t later) {
    return addressIn(number, search_.step > 0 ? later : later + lanes_ - 1);
  }

  Value *loadVector(Value *number, int64_t later = 0) {
    return builder_.CreateAlignedLoad(vectorType_, vectorAddress(number, later), Align(1));
  }

  void moveVector(Value *number) {
    int64_t from = search_.previous ? -1 : 0;
    Value *elements = loadVector(number, from);
    builder_.CreateAlignedStore(elements, vectorAddress(number, from - 1), Align(1));
  }

  /// Starts the old loop with the values that it would have had after `skipped` iterations.
  void resumeAfter(Value *skipped, BasicBlock *before) {
    BasicBlock *resume = at_.loop.getLoopPreheader();
    Iteration iteration(at_, builder_);
    for (PHINode &phi : at_.loop.getHeader()->phis()) {
      Value *start = phi.getIncomingValueForBlock(resume);
      if (&phi == search_.previous)
        iteration.set(&phi,
                      builder_.CreateAlignedLoad(phi.getType(), addressIn(skipped, -1), Align(1)));
      else
        iteration.advance(&phi, start, skipped);
      resumeWith(phi, resume, before, iteration.valueOf(&phi), builder_.GetInsertBlock());
    }
    builder_.CreateBr(resume);
  }

  const Search &search_;
  const AnalysedLoop &at_;
  IRBuilder<> builder_;
  int64_t size_;
  int64_t lanes_;
  VectorType *vectorType_;
  Value *first_ = nullptr;
};

/// The first x86-64 processors cannot order vectors of 64-bit integers.
bool canCompareVectors(const Search &search, const AnalysedLoop &at) {
  const auto &target = at.analyses.getResult<TargetIRAnalysis>(at.function());
  return AbsoluteValue(search.step) < 8 || ICmpInst::isEquality(search.endsOn) ||
         !Triple(at.function().getParent()->getTargetTriple()).isX86() ||
         target.getRegisterBitWidth(TargetTransformInfo::RGK_FixedWidthVector).getFixedValue() >
             128;
}

/// Many searches end almost at once, and those would only be slowed down. So the first iterations
/// are copied out ahead of the loop, or *peeled*.
void peelFirstIterations(const AnalysedLoop &at) {
  ValueToValueMapTy copies;
  peelLoop(&at.loop, PlainIterations, /*PeelLast=*/false,
           &at.analyses.getResult<LoopAnalysis>(at.function()), &at.evolution, at.dominators,
           &at.analyses.getResult<AssumptionAnalysis>(at.function()),
           /*PreserveLCSSA=*/true, copies);
}

bool searchAhead(const AnalysedLoop &at) {
  std::optional<Search> search = matchSearch(at);
  if (!search || search->place.size < 4 * VectorBytes || !canCompareVectors(*search, at) ||
      !mayBeHot(at) || !canPeel(&at.loop))
    return false;
  peelFirstIterations(at);
  search = matchSearch(at);
  if (!search)
    return true;
  remark("search-ahead", *search->element,
         "this search passes over a vector of elements at a time");
  SearchEmitter(*search, at).run();
  keepPlain(at.backEdge());
  return true;
}

} // namespace

PreservedAnalyses SearchAheadPass::run(Function &function, FunctionAnalysisManager &analyses) {
  return transformLoops(function, analyses, searchAhead);
}

} // namespace pins
