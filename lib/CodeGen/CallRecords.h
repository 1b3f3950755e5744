// The records from which --checks prints its call trace.
//
// During a call, a `struct pins_call` on the caller's stack holds the call's position, and is the
// head of the runtime's list of calls in progress. Those stores would hinder the optimiser, and
// most calls get inlined anyway. So a call is at first only marked with its position:
//
//     call i64 @pins.f(i64 %n) [ "deopt"(ptr @site.7.12) ]
//
// LLVM has this *operand bundle* for JIT compilers, which must know what was inlined. When it
// inlines a marked call, it puts that call's operands in front of those of each marked call in the
// inlined body. Only the calls that are left in the end get records.

#pragma once

#include "llvm/IR/IRBuilder.h"

namespace pins {

/// Emits a marked call. `sites` are the entries that it adds to the trace, outermost first.
llvm::CallInst *createMarkedCall(llvm::IRBuilderBase &builder, llvm::FunctionCallee callee,
                                 llvm::ArrayRef<llvm::Value *> arguments,
                                 llvm::ArrayRef<llvm::Value *> sites);

/// Whether `module` was lowered with --checks.
bool hasChecks(const llvm::Module &module);

/// Marks the calls in a routine of the runtime, so that they keep their trace if it is inlined.
void markCallsOfRoutine(llvm::Function &routine);

/// Replaces all marks with the code that keeps the list of calls.
void recordMarkedCalls(llvm::Module &module);

} // namespace pins
