#include "CodeGen/CallRecords.h"

#include "AST/Symbols.h"

#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/Module.h"

using llvm::CallInst;
using llvm::Constant;
using llvm::Value;

namespace pins {
namespace {

constexpr uint32_t MarkId = llvm::LLVMContext::OB_deopt;

llvm::OperandBundleDef markWith(llvm::ArrayRef<Value *> sites) {
  return llvm::OperandBundleDef("deopt", sites);
}

/// A call must stay a call, so that an endless recursion ends in a stack overflow. And two calls
/// must not be merged into one, which could report only one of their positions.
void keepAsItIs(CallInst &call) {
  call.setTailCallKind(CallInst::TCK_NoTail);
  call.setCannotMerge();
}

CallInst *replace(CallInst &call, llvm::CallBase *replacement) {
  replacement->takeName(&call);
  replacement->copyMetadata(call);
  call.replaceAllUsesWith(replacement);
  call.eraseFromParent();
  return llvm::cast<CallInst>(replacement);
}

llvm::SmallVector<CallInst *> callsIn(llvm::Function &function) {
  llvm::SmallVector<CallInst *> calls;
  for (llvm::Instruction &instruction : llvm::instructions(function))
    if (auto *call = llvm::dyn_cast<CallInst>(&instruction))
      calls.push_back(call);
  return calls;
}

/// The `site` of the record for a marked call: a single site, or else an array of them with its
/// address made odd. Null if the call needs no record.
Constant *describeSites(CallInst &call) {
  llvm::SmallVector<Constant *> sites;
  if (std::optional<llvm::OperandBundleUse> mark = call.getOperandBundle(MarkId))
    for (Value *site : llvm::reverse(mark->Inputs))
      sites.push_back(llvm::cast<Constant>(site));
  if (sites.size() < 2)
    return sites.empty() ? nullptr : sites.front();

  llvm::IRBuilder<> builder(&call);
  sites.push_back(Constant::getNullValue(builder.getPtrTy()));
  auto *type = llvm::ArrayType::get(builder.getPtrTy(), sites.size());
  auto *array = new llvm::GlobalVariable(*call.getModule(), type, /*isConstant=*/true,
                                         llvm::GlobalValue::PrivateLinkage,
                                         llvm::ConstantArray::get(type, sites), "sites.");
  return llvm::ConstantExpr::getGetElementPtr(builder.getInt8Ty(), array, builder.getInt64(1));
}

/// Emits the code for the one record of a function. Its stores are volatile, to keep them in order:
/// the stack can overflow at any of them, and the report must then find a whole list.
class CallRecord {
public:
  explicit CallRecord(llvm::Function &function)
      : builder_(&function.getEntryBlock().front()), pointer_(builder_.getPtrTy()),
        type_(llvm::StructType::get(pointer_, pointer_)),
        record_(builder_.CreateAlloca(type_, nullptr, "call.record")),
        innermost_(function.getParent()->getOrInsertGlobal(symbols::InnermostCall, pointer_)) {}

  /// Points the record at that of the function's own caller.
  void linkBefore(llvm::Instruction *position) {
    builder_.SetInsertPoint(position);
    store(builder_.CreateLoad(pointer_, innermost_, "callers.record"), record_);
  }

  void keepDuring(CallInst *call, Constant *site) {
    builder_.SetInsertPoint(call);
    store(site, builder_.CreateStructGEP(type_, record_, 1, "call.site"));
    store(record_, innermost_);
    if (neverReturns(*call))
      return;
    builder_.SetInsertPoint(call->getNextNode());
    builder_.SetCurrentDebugLocation(call->getDebugLoc());
    store(builder_.CreateLoad(pointer_, record_, "callers.record"), innermost_);
  }

  static bool neverReturns(const CallInst &call) {
    return llvm::isa<llvm::UnreachableInst>(call.getNextNode());
  }

private:
  void store(Value *value, Value *address) {
    builder_.CreateStore(value, address, /*isVolatile=*/true);
  }

  llvm::IRBuilder<> builder_;
  llvm::Type *pointer_;
  llvm::Type *type_;
  Value *record_;
  Value *innermost_;
};

void recordMarkedCalls(llvm::Function &function) {
  llvm::SmallVector<std::pair<CallInst *, Constant *>> recorded;
  for (CallInst *call : callsIn(function)) {
    if (!call->getOperandBundle(MarkId))
      continue;
    Constant *site = describeSites(*call);
    call = replace(*call, CallInst::removeOperandBundle(call, MarkId, call->getIterator()));
    if (site)
      recorded.emplace_back(call, site);
  }
  if (recorded.empty())
    return;

  // The record is linked as late as possible, so that a path without calls pays nothing.
  CallRecord record(function);
  llvm::DominatorTree dominators(function);
  llvm::Instruction *beforeAll = nullptr;
  for (CallInst *call : llvm::make_first_range(recorded)) {
    if (CallRecord::neverReturns(*call) || !dominators.isReachableFromEntry(call->getParent()))
      record.linkBefore(call);
    else
      beforeAll = beforeAll ? dominators.findNearestCommonDominator(beforeAll, call) : call;
  }
  if (beforeAll)
    record.linkBefore(beforeAll);
  for (auto [call, site] : recorded)
    record.keepDuring(call, site);
}

} // namespace

CallInst *createMarkedCall(llvm::IRBuilderBase &builder, llvm::FunctionCallee callee,
                           llvm::ArrayRef<Value *> arguments, llvm::ArrayRef<Value *> sites) {
  CallInst *call = builder.CreateCall(callee, arguments, markWith(sites));
  keepAsItIs(*call);
  return call;
}

bool hasChecks(const llvm::Module &module) {
  return module.getNamedGlobal(symbols::HasChecks) != nullptr;
}

void markCallsOfRoutine(llvm::Function &routine) {
  for (CallInst *call : callsIn(routine))
    if (!llvm::isa<llvm::IntrinsicInst>(call) && !call->onlyReadsMemory())
      keepAsItIs(*replace(
          *call, CallInst::addOperandBundle(call, MarkId, markWith({}), call->getIterator())));
}

void recordMarkedCalls(llvm::Module &module) {
  if (!hasChecks(module))
    return;
  for (llvm::Function &function : module) {
    if (function.isDeclaration())
      continue;
    // What the optimiser has found out about the function's effects no longer holds.
    function.removeFnAttr(llvm::Attribute::Memory);
    function.removeFnAttr(llvm::Attribute::NoSync);
    recordMarkedCalls(function);
  }
}

} // namespace pins
