// Lets a recursion that repeats itself look its earlier results up in a table (memoisation).
//
// The function must write no memory. Then nothing that it reads can change during its outermost
// call, and within that call equal arguments give equal results. Each outermost call starts a new
// *round*, and sees only the entries of its own round. An entry is made when a call returns, so a
// recursion that never ends, or that fails, still does so.
//
// The table has a fixed size, and a new entry replaces whichever was in its place. Each entry knows
// how many calls it saves. Once the look-ups have cost more than they saved, the table is left
// alone for good, and the function runs as it was written.

#include "Backend/Passes/Passes.h"

#include "Backend/Passes/Remarks.h"
#include "Backend/Passes/SharedMemory.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;

namespace pins {
namespace {

constexpr unsigned TableBits = 16;
constexpr size_t MostKeys = 4;
constexpr unsigned MostInstructions = 400;
constexpr unsigned MostFunctionsInModule = 16;
/// A look-up takes about as long as this many calls.
constexpr uint64_t CallsPerLookup = 8;
/// How many look-ups may be made before any has to pay off.
constexpr uint64_t FreeLookups = 250'000;
/// Keeps the count of saved calls from overflowing.
constexpr uint64_t MostSavedCalls = uint64_t{1} << 30;
/// 2^64 divided by the golden ratio, which spreads neighbouring keys evenly (Fibonacci hashing).
constexpr uint64_t HashFactor = 0x9E37'79B9'7F4A'7C15;

SmallVector<CallInst *> callsOf(Function &function, function_ref<bool(Function *)> isCaller) {
  SmallVector<CallInst *> calls;
  for (User *user : function.users())
    if (auto *call = dyn_cast<CallInst>(user);
        call && call->getCalledFunction() == &function && isCaller(call->getFunction()))
      calls.push_back(call);
  return calls;
}

bool isHarmless(Instruction &instruction) {
  auto *call = dyn_cast<CallInst>(&instruction);
  if (!call)
    return !instruction.mayWriteToMemory() && !isa<AllocaInst>(instruction);
  Function *callee = call->getCalledFunction();
  if (!callee)
    return false;
  if (callee == call->getFunction())
    return true;
  if (callee->isIntrinsic())
    return !call->mayWriteToMemory() || isa<AssumeInst>(call);
  if (callee->isDeclaration())
    return call->doesNotReturn();
  // Another function must not call this one back, which would start a round within a round.
  return call->onlyReadsMemory() && callee->doesNotRecurse();
}

/// The positions of the parameters that vary within a round. Empty if the function does not suit.
SmallVector<unsigned> findKeys(Function &function, FunctionAnalysisManager &analyses) {
  SmallVector<CallInst *> calls =
      callsOf(function, [&](Function *caller) { return caller == &function; });
  Type *result = function.getReturnType();
  if (calls.empty() || function.hasOptNone() || (!result->isIntegerTy() && !result->isDoubleTy()) ||
      function.getInstructionCount() > MostInstructions ||
      !all_of(instructions(function), isHarmless))
    return {};
  // A single chain of calls never meets the same arguments twice.
  if (calls.size() == 1 &&
      !analyses.getResult<LoopAnalysis>(function).getLoopFor(calls.front()->getParent()))
    return {};

  SmallVector<unsigned> keys;
  for (Argument &parameter : function.args()) {
    unsigned position = parameter.getArgNo();
    if (all_of(calls, [&](CallInst *call) { return call->getArgOperand(position) == &parameter; }))
      continue;
    // Pointers mostly lead into trees, where no call repeats.
    if (!parameter.getType()->isIntegerTy() || keys.size() == MostKeys)
      return {};
    keys.push_back(position);
  }
  return keys;
}

/// Emits two functions: `start` for the callers outside, and `lookUp` for the recursive calls.
class Memoiser {
public:
  Memoiser(Function &plain, ArrayRef<unsigned> keys)
      : plain_(plain), keys_(keys), builder_(plain.getContext()), word_(builder_.getInt64Ty()),
        entryType_(StructType::get(word_, word_, plain.getReturnType(),
                                   ArrayType::get(word_, keys.size()))),
        table_(makeGlobal(ArrayType::get(entryType_, 1 << TableBits), "table")),
        round_(makeGlobal(word_, "round")), lookups_(makeGlobal(word_, "lookups")),
        calls_(makeGlobal(word_, "calls")) {}

  Function *emit() {
    Function *lookUp = beginFunction("look.up");
    emitLookUp(*lookUp);
    Function *start = beginFunction("start");
    add(round_, builder_.getInt64(1));
    builder_.CreateRet(passOn(*lookUp));
    return start;
  }

private:
  enum Field : uint8_t { Round, SavedCalls, Result, Keys };

  GlobalVariable *makeGlobal(Type *type, StringRef name) {
    return new GlobalVariable(*plain_.getParent(), type, /*isConstant=*/false,
                              GlobalValue::InternalLinkage, Constant::getNullValue(type),
                              plain_.getName() + ".." + name);
  }

  Function *beginFunction(StringRef name) {
    Function *function = Function::Create(plain_.getFunctionType(), GlobalValue::InternalLinkage,
                                          plain_.getName() + ".." + name, plain_.getParent());
    function->setCallingConv(plain_.getCallingConv());
    function->addFnAttrs(AttrBuilder(plain_.getContext(), plain_.getAttributes().getFnAttrs()));
    function->removeFnAttr(Attribute::Memory);
    builder_.SetInsertPoint(BasicBlock::Create(plain_.getContext(), "entry", function));
    return function;
  }

  BasicBlock *makeBlock(StringRef name) {
    return BasicBlock::Create(plain_.getContext(), name, builder_.GetInsertBlock()->getParent());
  }

  /// Calls `callee` with the current function's own arguments.
  CallInst *passOn(Function &callee) {
    SmallVector<Value *> arguments(
        make_pointer_range(builder_.GetInsertBlock()->getParent()->args()));
    CallInst *call = builder_.CreateCall(&callee, arguments);
    call->setCallingConv(callee.getCallingConv());
    call->setTailCall();
    return call;
  }

  Value *loadWord(Value *address) { return builder_.CreateLoad(word_, address); }
  void add(Value *counter, Value *amount) {
    builder_.CreateStore(builder_.CreateAdd(loadWord(counter), amount), counter);
  }
  Value *field(Field which) { return builder_.CreateStructGEP(entryType_, entry_, which); }
  Value *keyField(size_t number) { return builder_.CreateConstGEP1_64(word_, field(Keys), number); }

  void emitLookUp(Function &lookUp) {
    BasicBlock *off = makeBlock("off");
    BasicBlock *search = makeBlock("search");
    BasicBlock *hit = makeBlock("hit");
    BasicBlock *miss = makeBlock("miss");
    Value *spent = builder_.CreateSub(loadWord(lookups_), builder_.getInt64(FreeLookups));
    spent = builder_.CreateMul(spent, builder_.getInt64(CallsPerLookup));
    builder_.CreateCondBr(builder_.CreateICmpSGT(spent, loadWord(calls_), "is.off"), off, search);
    builder_.SetInsertPoint(off);
    builder_.CreateRet(passOn(plain_));

    builder_.SetInsertPoint(search);
    add(lookups_, builder_.getInt64(1));
    findEntry(lookUp);
    builder_.CreateCondBr(entryMatches(), hit, miss);
    builder_.SetInsertPoint(hit);
    add(calls_, loadWord(field(SavedCalls)));
    builder_.CreateRet(builder_.CreateLoad(plain_.getReturnType(), field(Result), "remembered"));

    builder_.SetInsertPoint(miss);
    computeAndRemember(copyCalling(lookUp));
  }

  void findEntry(Function &lookUp) {
    Value *hash = builder_.getInt64(0);
    for (unsigned position : keys_) {
      keyValues_.push_back(
          builder_.CreateZExt(builder_.CreateFreeze(lookUp.getArg(position)), word_));
      Value *rotated =
          builder_.CreateIntrinsic(Intrinsic::fshl, word_, {hash, hash, builder_.getInt64(32)});
      hash = builder_.CreateMul(builder_.CreateXor(rotated, keyValues_.back()),
                                builder_.getInt64(HashFactor), "hash");
    }
    entry_ = builder_.CreateInBoundsGEP(entryType_, table_,
                                        builder_.CreateLShr(hash, 64 - TableBits), "entry");
  }

  Value *entryMatches() {
    Value *entryRound = loadWord(field(Round));
    Value *matches = builder_.CreateICmpEQ(entryRound, loadWord(round_));
    for (auto [number, key] : enumerate(keyValues_))
      matches = builder_.CreateAnd(matches, builder_.CreateICmpEQ(loadWord(keyField(number)), key));
    return matches;
  }

  /// A copy of the function, in which the recursive calls go to `lookUp`.
  Function &copyCalling(Function &lookUp) {
    ValueToValueMapTy mapping;
    Function *copy = CloneFunction(&plain_, mapping);
    copy->setName(plain_.getName() + "..compute");
    copy->setLinkage(GlobalValue::InternalLinkage);
    copy->removeFnAttr(Attribute::Memory);
    for (CallInst *call : callsOf(plain_, [&](Function *caller) { return caller == copy; }))
      call->setCalledFunction(&lookUp);
    return *copy;
  }

  void computeAndRemember(Function &compute) {
    Value *callsBefore = loadWord(calls_);
    add(calls_, builder_.getInt64(1));
    Value *result = passOn(compute);
    Value *callsMade = builder_.CreateSub(loadWord(calls_), callsBefore, "calls.made");
    BasicBlock *remember = makeBlock("remember");
    BasicBlock *done = makeBlock("done");
    // A base case is not worth the place of another entry.
    builder_.CreateCondBr(builder_.CreateICmpUGT(callsMade, builder_.getInt64(1)), remember, done);

    builder_.SetInsertPoint(remember);
    Value *saved = builder_.CreateBinaryIntrinsic(Intrinsic::umin, callsMade,
                                                  builder_.getInt64(MostSavedCalls));
    builder_.CreateStore(saved, field(SavedCalls));
    Value *round = loadWord(round_);
    builder_.CreateStore(round, field(Round));
    builder_.CreateStore(result, field(Result));
    for (auto [number, key] : enumerate(keyValues_))
      builder_.CreateStore(key, keyField(number));
    builder_.CreateBr(done);
    builder_.SetInsertPoint(done);
    builder_.CreateRet(result);
  }

  Function &plain_;
  ArrayRef<unsigned> keys_;
  IRBuilder<> builder_;
  Type *word_;
  StructType *entryType_;
  GlobalVariable *table_;
  GlobalVariable *round_;
  GlobalVariable *lookups_;
  /// The calls that the plain function would have made so far, which the look-ups must stay below.
  GlobalVariable *calls_;
  SmallVector<Value *> keyValues_;
  Value *entry_ = nullptr;
};

/// LLVM may have noted that the callers of `start` write no memory, which no longer holds.
void forgetEffectsOfCallers(Function *start) {
  SmallSetVector<Function *, 8> callers;
  callers.insert(start);
  for (size_t next = 0; next < callers.size(); ++next) {
    callers[next]->removeFnAttr(Attribute::Memory);
    for (CallInst *call : callsOf(*callers[next], [](Function *) { return true; }))
      callers.insert(call->getFunction());
  }
}

} // namespace

PreservedAnalyses RememberResultsPass::run(Module &module, ModuleAnalysisManager &analyses) {
  // Two threads would share the table.
  if (sharesMemoryWithOtherCode(module))
    return PreservedAnalyses::all();
  auto &functionAnalyses =
      analyses.getResult<FunctionAnalysisManagerModuleProxy>(module).getManager();
  SmallVector<Function *> functions(make_pointer_range(module));
  unsigned changed = 0;
  for (Function *function : functions) {
    SmallVector<unsigned> keys = findKeys(*function, functionAnalyses);
    SmallVector<CallInst *> outerCalls =
        callsOf(*function, [&](Function *caller) { return caller != function; });
    if (keys.empty() || outerCalls.empty() || changed == MostFunctionsInModule)
      continue;
    CallInst *recursion =
        callsOf(*function, [&](Function *caller) { return caller == function; }).front();
    remark("remember-results", *recursion, "results of this recursion are kept in a table");
    Function *start = Memoiser(*function, keys).emit();
    for (CallInst *call : outerCalls)
      call->setCalledFunction(start);
    forgetEffectsOfCallers(start);
    ++changed;
  }
  return changed ? PreservedAnalyses::none() : PreservedAnalyses::all();
}

} // namespace pins
